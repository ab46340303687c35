// Cucumber's filters (tags, names, lines), and what to say when they select nothing.
import type { GherkinDocument, Pickle } from '@cucumber/messages'
import parseTags from '@cucumber/tag-expressions'
import { type Mistake, SuiteError } from '../../core/mistake'
import { type Feature, type Platform, platforms } from '../../suite/model'
import { tagsOn } from '../../core/run-id'
import { closest, editDistance } from '../../core/spelling'

export interface Filters {
  readonly tags: string
  readonly names: readonly string[]
}

export function tagFilter(expression: string): (pickle: Pick<Pickle, 'tags'>, platform: Platform) => boolean {
  try {
    const parsed = parseTags(expression)
    return ({ tags }, platform) => parsed.evaluate(tagsOn(tags, platform).map(({ name }) => name))
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*syntax error: /, '')
    throw new SuiteError({
      cause: `The tag expression ${shown(expression)} cannot be read: ${reason}`,
      remedy: 'Join tags with and, or and not: --tags "@android and not @slow"',
    })
  }
}

export function nameFilter(names: readonly string[]): (pickle: Pickle) => boolean {
  // A name is a regular expression, but people paste a scenario's name as it stands, parentheses and all.
  const tests = names.map((name) => {
    const pattern = asRegExp(name)
    return (pickle: Pickle) => pickle.name.includes(name) || pattern?.test(pickle.name) === true
  })
  return (pickle) => tests.length === 0 || tests.some((test) => test(pickle))
}

/** Any line of a scenario, a table of examples, a rule or the feature selects all that it holds. */
export function lineFilter(
  { document, file, lines: text }: Feature,
  lines: readonly number[],
): (pickle: Pickle) => boolean {
  if (lines.length === 0) return () => true
  const sections = sectionsOf(document)
  const beyond = lines.find((line) => line < 1 || line > text.length)
  if (beyond !== undefined)
    throw new SuiteError({
      cause: `${file} has no line ${beyond}.`,
      remedy: 'Give the line of a scenario, or of a row of its examples.',
    })
  const chosen = new Set(lines.flatMap((line) => sections.findLast(({ start }) => start <= line)?.ids ?? []))
  return ({ astNodeIds }) => astNodeIds.some((id) => chosen.has(id))
}

/** The parts of a file by their first line, each with the ids of the scenarios or rows that it holds. */
export function sectionsOf(document: GherkinDocument): { start: number; ids: string[] }[] {
  const sections: { start: number; ids: string[] }[] = []
  const begin = (
    node: { location: { line: number }; tags?: readonly { location: { line: number } }[] },
    ids: string[],
  ): void => {
    sections.push({ start: (node.tags?.[0] ?? node).location.line, ids })
  }
  const all: string[] = []
  sections.push({ start: 1, ids: all })
  for (const { rule, ...outer } of document.feature?.children ?? []) {
    const scenarios = (rule?.children ?? [outer]).flatMap(({ scenario }) => scenario ?? [])
    if (rule)
      begin(
        rule,
        scenarios.map(({ id }) => id),
      )
    for (const scenario of scenarios) {
      all.push(scenario.id)
      begin(scenario, [scenario.id])
      for (const table of scenario.examples) {
        begin(
          table,
          table.tableBody.map(({ id }) => id),
        )
        for (const row of table.tableBody) begin(row, [row.id])
      }
    }
  }
  return sections
}

/** A tag that no scenario has, and the one that was probably meant. */
export function unknownTags(expression: string, pickles: readonly Pickle[]): { tag: string; guess?: string }[] {
  const known = new Set(pickles.flatMap(({ tags }) => tags.map(({ name }) => name)))
  const used = new Set(expression.match(/[^\s()]+/g)?.filter((word) => !/^(and|or|not)$/.test(word)))
  const candidates = [...known, ...platforms.map((platform) => `@${platform}`)]
  return [...used]
    .filter((tag) => !known.has(tag))
    .map((tag) => {
      const guess = tag.includes(',')
        ? tag.replaceAll(',', ' or ')
        : closest(
            tag,
            candidates.filter((other) => other !== tag),
          )
      return { tag, guess: candidates.includes(tag) ? undefined : guess }
    })
}

export function nothingSelected({ tags, names }: Filters, pickles: readonly Pickle[], on: readonly string[]): Mistake {
  if (pickles.length === 0) return { cause: 'There is no scenario to run.', remedy: 'Write one, or give other paths.' }
  const filters = [
    tags && `--tags ${shown(tags)}`,
    ...names.map((name) => `--name "${name}"`),
    ...on.map((name) => `--on ${name}`),
  ]
  const cause = `No scenario matches ${filters.filter(Boolean).join(' ') || 'the command line'}.`
  const unknown = unknownTags(tags, pickles)
  const { guess } = unknown.find((each) => each.guess) ?? {}
  if (guess) return { cause, remedy: `Did you mean ${guess}?` }
  const [name] = names
  if (name !== undefined && !pickles.some(nameFilter(names))) {
    const distance = (other: string): number =>
      other.toLowerCase().includes(name.toLowerCase()) ? 0 : editDistance(name.slice(0, 200), other.slice(0, 200))
    const [best] = pickles
      .map((pickle) => [distance(pickle.name), pickle.name] as const)
      .sort(([one], [other]) => one - other)
    return { cause, remedy: `Did you mean "${best?.[1]}"?` }
  }
  const asked = platforms.filter((platform) => new RegExp(`@${platform}\\b`).test(tags))
  if (asked.length > 1 && !/\bor\b/.test(tags))
    return {
      cause,
      remedy: `Each run is on one platform. For several, write --tags "${asked.map((each) => `@${each}`).join(' or ')}".`,
    }
  const known = [...new Set(pickles.flatMap((pickle) => pickle.tags.map((tag) => tag.name)))].sort()
  const untagged =
    asked.length > 0 && unknown.length > 0 ? ` To run scenarios that have no platform tag, use --on ${asked[0]}.` : ''
  return {
    cause,
    remedy: `${known.length > 0 ? `The tags in use are ${known.slice(0, 30).join(', ')}.` : 'No scenario has a tag.'}${untagged}`,
  }
}

function shown(expression: string): string {
  return `"${expression.replace(/^\(([^()]*)\)$/, '$1')}"`
}

function asRegExp(source: string): RegExp | undefined {
  try {
    return new RegExp(source)
  } catch {
    return undefined
  }
}
