// Edits a page's file, and proves by reading it back that the edit says what was meant and no more.
import { sides } from '../../core/neighbours'
import { formatDuration } from '../../core/durations'
import { namePattern } from '../../suite/keys'
import { SuiteError } from '../../core/mistake'
import { type Locator, type PageDefinition, type Platform, platforms } from '../../suite/model'
import { pageFrom } from '../../suite/locators/read'
import { commentsIn, YamlDraft } from '../../suite/yaml/editing'
import { sourceFrom } from '../../suite/yaml/spans'
import { flowMapping, scalar, type Scalars } from '../../suite/yaml/writing'
import { writeLocator } from './locator-edit'

export interface PageText {
  readonly file: string
  /** Undefined for a page that is yet to be made. */
  readonly text?: string
}

export interface LocatorChange {
  readonly element: string
  readonly platform: Platform
  /** A strategy, and any of `name`, `index`, `frame` and `secret`. */
  readonly locator: Scalars
  /** Whether the suite has a Windows profile. Without one, no `windows:` line is written for nobody. */
  readonly onWindows: boolean
}

/** The file's new text. A new page takes its first element as the proof that it is showing, unless that needs an argument. */
export function withLocator({ file, text }: PageText, change: LocatorChange): string {
  const { platform, onWindows } = change
  const element = change.element.normalize()
  if (!namePattern.test(element) || element !== element.trim() || /["\p{C}]/u.test(element)) {
    throw new SuiteError({
      cause: `An element cannot be called "${element}".`,
      remedy: 'Give it a name with no dot, parenthesis or quote, such as "logIn".',
    })
  }
  const takesArgument = Object.values(change.locator).some((value) => /\{\w+\}/.test(String(value)))
  const start = text ?? (takesArgument ? '' : `ready: ${scalar(element)}\n`)
  const before = sound(file, start)
  const old = before.elements.get(element)
  if (old?.parameters.length) {
    throw new SuiteError({
      at: old.at,
      cause: `"${element}" takes an argument, and a locator for this one node would ignore it.`,
      remedy: 'Copy the locator into the file, and put its {parameter} in by hand.',
    })
  }
  // What is a password on one platform is one on all.
  const secret = change.locator.secret === true || Object.values(old?.locators ?? {}).some((each) => each.secret)
  const timeout = old?.locators[platform]?.timeout
  const others = platforms.filter((each) => each !== platform && (each !== 'windows' || onWindows))

  const draft = new YamlDraft(start)
  writeLocator(draft, element, platform, { ...change.locator, secret: undefined }, others)
  const read = (): Locator | undefined => pageIn(file, draft.text)?.elements.get(element)?.locators[platform]
  const path = ['elements', element, platform]
  if (secret && !read()?.secret) draft.set([...path, 'secret'], 'true')
  if (timeout !== undefined && read()?.timeout !== timeout) draft.set([...path, 'timeout'], formatDuration(timeout))

  const after = pageIn(file, draft.text)
  const saved = after?.elements.get(element)?.locators[platform]
  const rest = (page: PageDefinition): unknown => [
    { ...page, elements: [...page.elements].filter(([name]) => name !== element), methods: [...page.methods] },
    others.map((each) => page.elements.get(element)?.locators[each]),
  ]
  const isRight =
    after &&
    saved &&
    same(keysIn(saved), { ...change.locator, secret }) &&
    same(rest(before), rest(after)) &&
    same(commentsIn(start), commentsIn(draft.text))
  if (isRight) return draft.text
  throw new SuiteError({
    at: old?.at ?? before.at,
    cause: `Studio cannot write this locator into ${file} without changing something else, so it has left the file alone.`,
    remedy: `Add it by hand, under "${element}":\n${platform}: ${flowMapping(change.locator)}`,
  })
}

/** The file's text with this platform's locator marked `secret`, or undefined where that cannot be written. */
export function withSecret({ file, text = '' }: PageText, element: string, platform: Platform): string | undefined {
  const draft = new YamlDraft(text)
  const layers = [
    ['elements', element, platform],
    ['elements', element],
  ]
  const path = layers.find((each) => draft.keysAt(each))
  if (path) draft.set([...path, 'secret'], 'true')
  const [before, after] = [sound(file, text), pageIn(file, draft.text)]
  const places = (page: PageDefinition): unknown => [...page.elements]
  const isRight =
    after?.elements.get(element)?.locators[platform]?.secret && same(places(before), places(after), 'secret')
  return isRight ? draft.text : undefined
}

/** A locator as its file would have it, without its `timeout`. */
export function keysIn(locator: Locator): Scalars {
  const { strategy, value, name, holds, index, within, frame, context, secret } = locator
  const neighbours = Object.fromEntries(sides.map((side) => [side, locator[side]]))
  const text = holds && { [holds.strategy]: holds.value }
  return { [strategy]: value, name, ...text, index, within, ...neighbours, frame, context, secret }
}

function sound(file: string, text: string): PageDefinition {
  const { page, mistakes } = pageFrom(sourceFrom(file, text))
  const [mistake] = mistakes.filter(({ warning }) => !warning)
  if (!mistake) return page
  throw new SuiteError({ ...mistake, remedy: `${mistake.remedy}\nStudio writes to this file once that is mended.` })
}

function pageIn(file: string, text: string): PageDefinition | undefined {
  const { page } = pageFrom(sourceFrom(file, text))
  return page.incomplete ? undefined : page
}

/** But for positions, the order of keys, and the key `apart`. */
function same(one: unknown, other: unknown, apart?: string): boolean {
  const meaning = (whole: unknown): string =>
    JSON.stringify(whole, (key, value: unknown) => {
      if (key === 'at' || key === apart) return undefined
      const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value)
      return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value
    })
  return meaning(one) === meaning(other)
}
