// What a step means, and where the pages, elements and methods that it names are written.
import type { Definitions } from '../../steps/definitions'
import { matchPhrase } from '../../steps/phrases'
import type { Position } from '../../suite/model'
import { findMethod, findPage, findTarget, type Scope } from '../../suite/locators/references'
import { readSource } from '../../suite/source'
import { repairStep, straighten } from '../../suite/features/step-text'
import { mistakesIn } from './findings'
import type { Meaning, StepInPlace } from './protocol'

export function explain(
  root: string,
  step: StepInPlace,
  around: Omit<Scope, 'near'>,
  definitions: Definitions,
): Meaning {
  const text = repairStep(step.text, (each) => definitions.isStep(each))
  const [own] = definitions.ownMatches(text)
  if (own) return { code: `${own.uri.replaceAll('\\', '/')}:${own.line}`, names: [] }
  const { phrase, given = {} } = matchPhrase(text) ?? {}
  const scope = { ...around, near: nearPages(step) }
  const found = (
    names: readonly (readonly string[] | undefined)[],
    find: (name: string) => [Position | undefined, Position?],
  ) =>
    names
      .flatMap((each) => each ?? [])
      .flatMap((name) => {
        const [at, whole = at] = placesOf(() => find(name))
        return at && whole ? { name, file: at.file, line: at.line, excerpt: blockAt(root, whole) } : []
      })
  const names = [
    ...found([given.element, given.other, given.elements], (name) => {
      const { at, definition } = findTarget(name, scope)
      return [at, definition?.at]
    }),
    ...found([given.method], (name) => [findMethod(name, scope).at]),
    ...found([given.page, given.destination], (name) => [findPage(scope.pages, name).at]),
    ...(given.step ?? []).flatMap((inner) => explain(root, { ...step, text: inner }, around, definitions).names),
  ]
  return { says: phrase?.step.meaning, names }
}

/** The page that these steps last opened or confirmed. */
export function pageAfter(steps: readonly string[]): string | undefined {
  const named = steps.map((text) => matchPhrase(text)?.given ?? matchPhrase(straighten(text))?.given)
  const last = named.findLast((given) => given?.page ?? given?.destination ?? given?.address)
  return (last?.page ?? last?.destination)?.[0]
}

export function nearPages({ page, earlier }: StepInPlace): string[] {
  return [page, pageAfter(earlier)].filter((name) => name !== undefined)
}

/** An element that lacks a locator for the platform is still somewhere, and that is where to add one. */
function placesOf(find: () => [Position | undefined, Position?]): [Position | undefined, Position?] {
  try {
    return find()
  } catch (error) {
    return [mistakesIn(error)[0]?.at]
  }
}

/** The line, and those that are indented under it. */
function blockAt(root: string, { file, line }: Position): string[] {
  const source = readSource(root, file)
  const lines = 'cause' in source ? [] : source.lines.slice(line - 1, line + 11)
  const margin = lines[0]?.search(/\S/) ?? 0
  const end = lines.findIndex((text, index) => index > 0 && text.search(/\S/) <= margin)
  return margin <= 0 ? [] : lines.slice(0, end === -1 ? undefined : end).map((text) => text.slice(margin))
}
