// What a name in a step refers to: a page, an element with its arguments, or a method.
import { SuiteError } from '../../core/mistake'
import { type Side, sides } from '../../core/neighbours'
import type {
  ElementDefinition,
  Locator,
  MethodDefinition,
  PageDefinition,
  Pages,
  Platform,
  Position,
  Strategy,
} from '../model'
import { methodName } from './page-rules'
import { closest, didYouMean } from '../../core/spelling'

/** One element to look for on one platform, with everything that it depends on resolved. */
export interface Target {
  /** As a step would name it, such as `login.account(Work)`. */
  readonly name: string
  /** `words` and `toast` look for text anywhere on the screen; only built-in steps use them. */
  readonly strategy: Strategy | 'words' | 'toast'
  /** With its `{holes}` still open: only the platform knows how to escape `values` into them. */
  readonly value: string
  readonly roleName?: string
  readonly values: Readonly<Record<string, string>>
  /**
   * A `text` or `contains` that must have a visible match inside each match, or be true of the match itself. Where
   * such matches are nested, the innermost counts. Its holes are open too.
   */
  readonly holds?: Locator['holds']
  /** Each is sought on its own, not inside `within`. They apply after `holds`, and before `index`. */
  readonly neighbours?: readonly { readonly side: Side; readonly of: Target }[]
  readonly within?: Target
  readonly frame?: Target
  readonly index?: number
  readonly threshold?: number
  readonly context?: 'webview'
  readonly timeout?: number
  readonly secret?: boolean
  /** The look is to give `peers` too. */
  readonly wantsPeers?: true
  readonly definition?: ElementDefinition
  readonly at?: Position
}

export interface Scope {
  readonly pages: Pages
  readonly platform: Platform
  /** The pages on which a bare name is looked for first, in this order. */
  readonly near: readonly string[]
  /** A step has switched to the web view, where an element's `web` locator serves. */
  readonly inWebView?: boolean
}

/** A name that a page which could not be read in full may well define: its own mistake says enough. */
export class UnknowableName extends SuiteError {}

/** A bare name that several pages define. */
export class AmbiguousName extends SuiteError {}

/** An element that its file calls `absent` on this platform. */
export class AbsentElement extends SuiteError {}

export function textTarget(strategy: 'text' | 'words' | 'toast' | 'ocr', text: string): Target {
  return { name: `the ${strategy === 'toast' ? 'toast' : 'text'} "${text}"`, strategy, value: text, values: {} }
}

/** Whether it is found in a screenshot, and not in the element tree. */
export function isSeenOnly({ strategy }: Target): boolean {
  return strategy === 'image' || strategy === 'ocr'
}

export function findPage(pages: Pages, name: string): PageDefinition {
  const page = pages.get(name.normalize())
  if (page) return page
  const remedy = pages.size > 0 ? didYouMean(name, pages.keys(), 'The pages are') : `Create locators/${name}.yaml.`
  throw new SuiteError({ cause: `There is no page "${name}".`, remedy })
}

export function findMethod(reference: string, scope: Scope): MethodDefinition {
  // `$login.signIn()` may name the method "sign in" as code does.
  const name = reference.slice(reference.indexOf('.') + 1).normalize()
  const withCodeName = ({ methods }: PageDefinition): PageDefinition['methods'] => {
    const method = methods.has(name) ? undefined : [...methods.values()].find((each) => methodName(each.name) === name)
    return method ? new Map([...methods, [name, method]]) : methods
  }
  return findMember(reference, scope, 'method', withCodeName)
}

/** Reads `submit`, `login.submit` or `login.account(Work)`. */
export function findTarget(reference: string, scope: Scope): Target {
  return resolve(reference, scope, {}, [])
}

export function targetOf(element: ElementDefinition, given: readonly string[], scope: Scope): Target {
  return build(element, given, scope, [])
}

/** The elements that prove that a page is showing. */
export function readyTargets(page: PageDefinition, scope: Omit<Scope, 'near'>): Target[] {
  const ready = page.ready[scope.platform] ?? []
  return ready.map(({ value, at }) => located(at, () => findTarget(value, { ...scope, near: [page.name] })))
}

/** Puts values into `{holes}` as they are. Braces around any other word stay. */
export function fillHoles(text: string, values: Readonly<Record<string, string>>): string {
  return text.replace(/\{([^{}]+)\}/g, (hole, name: string) => (Object.hasOwn(values, name) ? `${values[name]}` : hole))
}

/** Runs `find`, and gives a position to any mistake of it that has none. */
export function located<T>(at: Position, find: () => T): T {
  try {
    return find()
  } catch (error) {
    if (!(error instanceof SuiteError) || error.mistakes.every((mistake) => mistake.at)) throw error
    const Kind = error.constructor as typeof SuiteError
    throw new Kind(...error.mistakes.map((mistake) => ({ at, ...mistake })))
  }
}

function resolve(reference: string, scope: Scope, outer: Target['values'], path: readonly ElementDefinition[]): Target {
  const [, name = reference, list] = /^([^(]+)\((.*)\)$/s.exec(reference) ?? chineseCall(reference, scope)
  const element = findMember(name.trim(), scope, 'element', (page) => page.elements)
  const given = list === undefined ? [] : splitArguments(list, element.parameters.length)
  return build(
    element,
    given.map((argument) => fillHoles(argument, outer)),
    scope,
    path,
  )
}

/** A Chinese keyboard types full-width parentheses, which may also be part of a name. */
function chineseCall(reference: string, { pages }: Scope): readonly string[] {
  const call = /^([^（]+)（(.*)）$/s.exec(reference)
  const whole = call && reference.slice(reference.indexOf('.') + 1).normalize()
  return whole && ![...pages.values()].some(({ elements }) => elements.has(whole)) ? call : []
}

function locatorOf({ locators }: ElementDefinition, { platform, inWebView }: Scope): Locator | undefined {
  const own = locators[platform]
  return inWebView && locators.web && !own?.context ? { ...locators.web, context: 'webview' } : own
}

function build(
  element: ElementDefinition,
  given: readonly string[],
  scope: Scope,
  path: readonly ElementDefinition[],
): Target {
  const plainName = `${element.page}.${element.name}`
  const locator = locatorOf(element, scope)
  if (!locator && element.absent?.includes(scope.platform)) {
    const remedy = `Make the step optional: if I see "${plainName}", …\nOr tag the scenario with the platforms that have the element.`
    throw new AbsentElement({ cause: `${plainName} is absent on ${scope.platform}.`, remedy })
  }
  if (!locator) {
    const Kind = scope.pages.get(element.page)?.incomplete ? UnknowableName : SuiteError
    const remedy = `Add "${scope.platform}:" with a locator under "${element.name}".`
    throw new Kind({ at: element.at, cause: `"${element.name}" has no ${scope.platform} locator.`, remedy })
  }
  if (path.includes(element)) {
    const circle = [...path.slice(path.indexOf(element)), element].map(({ name }) => name).join(' → ')
    const side = sides.find((each) => path.some((link) => locatorOf(link, scope)?.[each]))
    throw new SuiteError({
      at: locator.at,
      cause: `"${element.name}" lies ${side ? 'beside' : 'inside'} itself: ${circle}.`,
      remedy: `Remove one "within" or "${side ?? 'frame'}".`,
    })
  }
  if (path.length > deepest) {
    throw new SuiteError({
      at: locator.at,
      cause: `"within" and "frame" go more than ${deepest} deep here.`,
      remedy: 'Name a nearer container.',
    })
  }
  const { parameters } = element
  if (given.length !== parameters.length) {
    const written = parameters.length > 0 ? `${element.name}(${parameters.join(', ')})` : element.name
    throw new SuiteError({
      cause: `${plainName} takes ${parameters.length || 'no'} argument${parameters.length === 1 ? '' : 's'}, and got ${given.length}.`,
      remedy: `Write it as "${written}".`,
    })
  }
  const values = Object.fromEntries(parameters.map((parameter, index) => [parameter, given[index] ?? '']))
  // An element that has only a native locator lies in native containers, wherever the scenario is.
  const around = { ...scope, near: [element.page], inWebView: scope.inWebView && locator.context !== undefined }
  const outer = (reference: string | undefined): Target | undefined =>
    reference === undefined
      ? undefined
      : located(locator.at, () => resolve(reference, around, values, [...path, element]))
  const [within, frame] = [outer(locator.within), outer(locator.frame)]
  // What lies inside an element of a web view is in the web view too.
  const context = locator.context ?? within?.context ?? frame?.context
  const neighbours = sides.flatMap((side) => {
    const of = outer(locator[side])
    return of ? [{ side, of }] : []
  })
  // A spread followed by new keys gives each target a hidden class of its own, which makes check twice as slow.
  const target: Target = Object.assign({}, locator, {
    name: given.length > 0 ? `${plainName}(${given.join(', ')})` : plainName,
    roleName: locator.name,
    values,
    within,
    frame,
    ...(context && { context }),
    ...(neighbours.length > 0 && { neighbours }),
    definition: element,
  })
  for (const { side, of } of neighbours) requireComparable(target, side, of)
  return target
}

/** The target, and all the elements that finding it depends on. */
export function withRelatives(target: Target): Target[] {
  const relatives = [target.within, target.frame, ...(target.neighbours ?? []).map(({ of }) => of)]
  return [target, ...relatives.flatMap((relative) => (relative ? withRelatives(relative) : []))]
}

/** Places are compared in one tree of elements. */
function requireComparable(target: Target, side: Side, neighbour: Target): void {
  const frameOf = (each?: Target): string | undefined => each && (each.frame?.name ?? frameOf(each.within))
  if (withRelatives(target).some(isSeenOnly)) {
    const cause = `"${side}" does not go with an element that is found by "image" or "ocr".`
    throw new SuiteError({ at: target.at, cause, remedy: 'Narrow it down with "within" or "index".' })
  }
  if (frameOf(target) === frameOf(neighbour) && target.context === neighbour.context) return
  throw new SuiteError({
    at: target.at,
    cause: `${target.name} and its neighbour ${neighbour.name} are not in the same frame or web view.`,
    remedy: 'Give both the same "frame" and "context".',
  })
}

const deepest = 20

/** One parameter takes all that is between the parentheses. Several are split at commas outside quotes. */
function splitArguments(list: string, expected: number): string[] {
  const parts =
    expected === 1 ? [list] : [...`${list},`.matchAll(/\s*("[^"]*"|'[^']*'|[^,]*?)\s*,/gy)].map(([, part = '']) => part)
  if (parts.length < expected && list.includes('，')) return splitArguments(list.replaceAll('，', ','), expected)
  return parts.map((part) => /^"([^"]*)"$|^'([^']*)'$/.exec(part)?.slice(1).join('') ?? part)
}

function findMember<Member extends { readonly page: string }>(
  written: string,
  { pages, near }: Scope,
  kind: string,
  membersOf: (page: PageDefinition) => ReadonlyMap<string, Member>,
): Member {
  const reference = written.normalize()
  const dot = reference.indexOf('.')
  const name = reference.slice(dot + 1)
  if (kind === 'element' && readsAsWords(reference) && dot !== -1 && !pages.has(reference.slice(0, dot)))
    throw new SuiteError({ cause: `There is no element "${reference}".`, remedy: wordsHint(reference) })
  const searched =
    dot === -1 ? near.flatMap((each) => pages.get(each) ?? []) : [findPage(pages, reference.slice(0, dot))]
  for (const page of searched) {
    const member = membersOf(page).get(name)
    if (member) return member
  }
  const candidates = dot === -1 ? [...pages.values()] : searched
  const found = candidates.flatMap((page) => membersOf(page).get(name) ?? [])
  if (found.length > 1) {
    const choices = found.slice(0, 5).map(({ page }) => `"${page}.${name}"`)
    throw new AmbiguousName({
      cause: `${found.length} pages have the ${kind} "${name}".`,
      remedy: `Say which: ${choices.join(' or ')}.`,
    })
  }
  if (found[0]) return found[0]

  const names = (among: readonly PageDefinition[]): string[] => among.flatMap((page) => [...membersOf(page).keys()])
  const nearest =
    searched.length > 0 && closest(name, names(candidates)) === undefined ? searched : [...searched, ...candidates]
  const hints = [
    ...(dot === -1 && /[。．]/.test(name) ? ['Between a page and a name, write a plain dot.'] : []),
    ...(kind === 'element' && /^\p{Lu}.* /u.test(name) ? [wordsHint(name)] : []),
  ]
  const Kind = candidates.some((page) => page.incomplete) ? UnknowableName : SuiteError
  throw new Kind({
    cause: dot === -1 ? `There is no ${kind} "${name}".` : `The page "${searched[0]?.name}" has no ${kind} "${name}".`,
    remedy: [
      ...hints,
      didYouMean(
        name,
        new Set(names(nearest)),
        `The ${kind}s${nearest.length === 1 ? ` of "${nearest[0]?.name}"` : ''} are`,
      ),
    ].join('\n'),
  })
}

/** A sentence, a price or an address, in which a dot does not follow the name of a page. */
function readsAsWords(reference: string): boolean {
  return /^[^.]*[\s@:$€£¥]|^\d+\.\d|\.(\s|\.|$)/.test(reference)
}

function wordsHint(words: string): string {
  return `For words on the screen, write: the text "${words}".`
}
