// Refuses what Gherkin parses but would test nothing, or something other than was meant.
import type { Background, Examples, Location, Rule, Scenario, Step, TableRow, Tag } from '@cucumber/messages'
import { keywordsOf, readStep, usual } from './keywords'
import type { Mistake } from '../../core/mistake'
import type { Feature } from '../model'
import { unknownPlaceholders } from '../placeholders'
import { isPlatformTag, nearPlatformTag } from './platform-tags'
import { positionAt } from '../source'
import { closest, didYouMean } from '../../core/spelling'

/** `intact` is false when lines were refused, one of which may be the scenario that seems to be missing. */
export function checkFeature(feature: Feature, intact: boolean, isStep: (text: string) => boolean): Mistake[] {
  const { rules, backgrounds, scenarios } = partsOf(feature)
  const top = feature.document.feature
  const examples = scenarios.flatMap((scenario) => scenario.examples)
  const steps = [...backgrounds, ...scenarios].flatMap((each) => each.steps)
  const tables = [...examples.map(rowsOf), ...steps.map((step) => step.dataTable?.rows ?? [])]
  const columns = new Set(examples.flatMap(columnsOf))
  const found: LocatedMistake[] = [
    ...[...(top ? [top] : []), ...rules, ...scenarios, ...examples].flatMap((tagged) => checkTags(tagged, feature)),
    ...backgrounds.flatMap((background) => checkBackground(background, columns)),
    ...scenarios.flatMap((scenario) => checkScenario(scenario, feature)),
    ...[...backgrounds, ...scenarios].flatMap((titled) => checkTitle(titled, feature, isStep)),
    ...examples.flatMap((table) => checkStrayRows(table, feature)),
    ...rules.flatMap((rule) => (intact ? checkRule(rule) : [])),
    ...tables.flat().flatMap((row) => checkRowEnd(row, feature)),
  ]
  if (scenarios.length === 0 && intact) {
    const location = top?.location ?? { line: 1 }
    found.push({ location, cause: 'This file has no scenario.', remedy: 'Add one, or delete the file.', warning: true })
  }
  return found.map(({ location, ...mistake }) => ({
    at: positionAt(feature, location.line, location.column),
    ...mistake,
  }))
}

export function partsOf({ document }: Feature): { rules: Rule[]; backgrounds: Background[]; scenarios: Scenario[] } {
  const top = document.feature?.children ?? []
  const children = top.flatMap((child) => child.rule?.children ?? [child])
  return {
    rules: top.flatMap((child) => child.rule ?? []),
    backgrounds: children.flatMap((child) => child.background ?? []),
    scenarios: children.flatMap((child) => child.scenario ?? []),
  }
}

export function columnsOf({ tableHeader }: Examples): string[] {
  return tableHeader?.cells.map((cell) => cell.value) ?? []
}

type LocatedMistake = Mistake & { readonly location: Location }

function rowsOf({ tableHeader, tableBody }: Examples): TableRow[] {
  return tableHeader ? [tableHeader, ...tableBody] : []
}

function checkTags(
  tagged: { tags: readonly Tag[]; name: string; location: Location },
  feature: Feature,
): LocatedMistake[] {
  const names = tagged.tags.map((tag) => tag.name)
  const found = tagged.tags.flatMap(({ name, location }): LocatedMistake[] => {
    const near = nearPlatformTag(name, names)
    return near ? [{ location, ...near }] : []
  })
  const last = tagged.name.slice(tagged.name.lastIndexOf(' ') + 1)
  if (!isPlatformTag(last) || names.includes(last)) return found
  const { line } = tagged.location
  const location = { line, column: (feature.lines[line - 1] ?? '').lastIndexOf(last) + 1 }
  const cause = `${last} is part of the name here, not a tag.`
  return [...found, { location, cause, remedy: 'Put tags on the line above.', warning: true }]
}

/** A scenario may well be named after its step, but a background has no use for such a name. */
function checkTitle(
  titled: Background | Scenario,
  feature: Feature,
  isStep: (text: string) => boolean,
): LocatedMistake[] {
  const step = readStep(titled.name, keywordsOf(feature.document.feature?.language ?? 'en'))
  if (step?.fit !== 'exact' || !isStep(step.rest) || titled.steps.some(({ text }) => text === step.rest)) return []
  const said = { cause: 'This step is read as a name, and does not run.', remedy: 'Move it to a line of its own.' }
  return [{ location: titled.location, ...said, ...('examples' in titled && { warning: true }) }]
}

function checkStrayRows({ description, location }: Examples, { lines }: Feature): LocatedMistake[] {
  const rows = description.split('\n').filter((text) => text.trimEnd().endsWith('|'))
  return rows.map((text) => ({
    location: {
      line:
        lines.findIndex((line, index) => index >= location.line && line.trim() === text.trim()) + 1 || location.line,
    },
    cause: 'This row is read as description, and does not run.',
    remedy: 'Start it with "|".',
  }))
}

function checkRule({ children, location }: Rule): LocatedMistake[] {
  if (children.some(({ scenario }) => scenario)) return []
  return [{ location, cause: 'This rule has no scenario.', remedy: 'Add one, or delete the rule.', warning: true }]
}

function checkBackground({ steps, location }: Background, columns: ReadonlySet<string>): LocatedMistake[] {
  if (steps.length === 0)
    return [{ location, cause: 'The background has no steps.', remedy: 'Add some, or delete it.' }]
  return steps.flatMap((step) =>
    unknownPlaceholders(step.text, new Set())
      .filter(({ name }) => columns.has(name))
      .map(({ written }) => ({
        location: step.location,
        cause: `${written} stays as it is here: examples do not fill in a background.`,
        remedy: 'Move this step into the outline.',
        warning: true,
      })),
  )
}

function checkScenario(scenario: Scenario, feature: Feature): LocatedMistake[] {
  const { location, steps, examples } = scenario
  const found: LocatedMistake[] = []
  if (steps.length === 0) {
    found.push({
      location,
      cause: 'The scenario has no steps.',
      remedy: 'Add some, or turn it into a comment with "#".',
    })
  }
  const keywords = keywordsOf(feature.document.feature?.language ?? 'en')
  if (
    examples.length === 0 &&
    keywords.titles.find(({ keyword }) => keyword === scenario.keyword)?.kind === 'scenarioOutline'
  ) {
    const remedy = `Add "${usual('examples', keywords)}:" and a table, or make it a "${usual('scenario', keywords)}:".`
    found.push({ location, cause: 'The outline has no examples.', remedy })
  } else if (examples.length === 0) {
    for (const step of steps) {
      const hole = unknownPlaceholders(step.text, new Set()).find(
        ({ written, name }) => !commonTags.test(name) && step.text.includes(`"${written}"`),
      )
      const remedy = `If it is a placeholder, add "${usual('examples', keywords)}:" and a table.`
      if (hole)
        found.push({
          location: step.location,
          cause: `${hole.written} stays as it is: this scenario has no examples.`,
          remedy,
          warning: true,
        })
    }
  }
  for (const table of examples) {
    const columns = new Set<string>()
    for (const { value, location } of table.tableHeader?.cells ?? []) {
      if (value !== '' && columns.has(value)) {
        found.push({ location, cause: `There is already a column "${value}".`, remedy: 'Rename one of the two.' })
      }
      columns.add(value)
    }
    if (table.tableBody.length === 0) {
      const remedy = 'The first row names the columns. Add a row of values under it.'
      found.push({ location: table.location, cause: 'The examples have no rows, so they run nothing.', remedy })
    }
    if (!table.tableHeader) continue
    for (const step of steps) for (const each of checkPlaceholders(step, table, columns, feature)) found.push(each)
  }
  return found
}

/** People test with these as text. */
const commonTags = /^(.|em|div|img|span|script|style|html|svg)$/i

function checkPlaceholders(
  step: Step,
  table: Examples,
  columns: ReadonlySet<string>,
  feature: Feature,
): LocatedMistake[] {
  const { docString, dataTable } = step
  const texts = [
    { text: step.text, line: step.location.line },
    ...(docString ? [{ text: docString.content, line: docString.location.line + 1 }] : []),
    ...(dataTable?.rows ?? []).flatMap((row) =>
      row.cells.map((cell) => ({ text: cell.value, line: row.location.line })),
    ),
  ]
  return texts.flatMap(({ text, line: first }) => {
    let [line, counted] = [first, 0]
    return unknownPlaceholders(text, columns).map(({ written, name, index }) => {
      if (text === docString?.content) line += text.slice(counted, index).split('\n').length - 1
      counted = index
      const location = { line, column: (feature.lines[line - 1] ?? '').indexOf(written) + 1 }
      if (columns.has(name))
        return { location, cause: `${written} would not be filled in.`, remedy: `Write <${name}>.` }
      const asText = closest(name, columns)
        ? ''
        : `\nIf ${written} is meant as text, add a column "${name}" that holds ${written}.`
      return {
        location,
        cause: `The examples on line ${table.location.line} have no column "${name}".`,
        remedy: didYouMean(name, columns, 'Their columns are') + asText,
      }
    })
  })
}

function checkRowEnd({ location: { line } }: TableRow, feature: Feature): LocatedMistake[] {
  const text = feature.lines[line - 1] ?? ''
  const end = text.lastIndexOf('|') + 1
  const rest = text.slice(end).trim()
  if (rest === '' || rest.startsWith('#')) return []
  const cause = `"${rest}" comes after the row's last "|", so it is left out.`
  return [{ location: { line, column: end + 1 }, cause, remedy: 'End the row with "|".', warning: true }]
}
