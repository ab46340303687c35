// Whether the UiAutomator2 server would take a UiSelector or UiScrollable expression, judged without a device.
import { closest } from '../../core/spelling'
import { unbalanced } from '../selectors/brackets'

/** One sentence on what is wrong, if anything is. */
export function uiSelectorProblem(selector: string): string | undefined {
  // The server has one escape: a quote after a backslash never ends the text, even after two backslashes.
  const bare = selector.replace(/"[^]*?(?<!\\)"/g, '""').trim()
  const statements = bare.replace(/;$/, '').replace(/;$/, '').split(';')
  if (statements.join('') === '') return 'The UiSelector is empty.'
  if (/['\u2018\u2019\u201c\u201d]/.test(bare.replace(/"".*""/g, '')))
    return 'Text in a UiSelector goes in straight double quotes.'
  const open = unbalanced(bare.replace(/""|['[\]]/g, ''))
  return open ?? firstOf(statements, (statement) => statementProblem(statement.trim()))
}

type Kind = keyof typeof kinds
type Methods = ReadonlyMap<string, readonly (readonly Kind[])[]>

const kinds = {
  text: { fits: /^"[^]*"$/, said: 'text in double quotes' },
  boolean: { fits: /^(true|false)$/, said: 'true or false' },
  integer: { fits: /^[+-]?\p{Nd}+$/u, said: 'a whole number' },
  fraction: { fits: /^[+-]?[\d.]/, said: 'a number' },
  class: { fits: /^[\w$]+(\.[\w$]+)+$/, said: 'a class name' },
  selector: { fits: /^[^"].*\(/s, said: 'a UiSelector' },
}

/** The public methods that androidx.test.uiautomator 2.3 declares; the server does not look at inherited ones. */
const selectorMethods = methods(
  ['text textContains textMatches textStartsWith resourceId resourceIdMatches classNameMatches', ['text']],
  ['description descriptionContains descriptionMatches descriptionStartsWith', ['text']],
  ['packageName packageNameMatches', ['text']],
  ['className', ['text'], ['class']],
  ['checkable checked clickable enabled focusable focused longClickable scrollable selected', ['boolean']],
  ['index instance', ['integer']],
  ['childSelector fromParent', ['selector']],
)

const scrollableMethods = methods(
  ['scrollIntoView', ['selector']],
  ['scrollTextIntoView scrollDescriptionIntoView', ['text']],
  ['getChildByText getChildByDescription', ['selector', 'text'], ['selector', 'text', 'boolean']],
  ['getChildByInstance', ['selector', 'integer']],
  ['scrollForward scrollBackward', [], ['integer']],
  ['scrollToBeginning scrollToEnd', ['integer'], ['integer', 'integer']],
  ['flingToBeginning flingToEnd setMaxSearchSwipes', ['integer']],
  ['flingForward flingBackward setAsHorizontalList setAsVerticalList', []],
  ['getMaxSearchSwipes getSwipeDeadZonePercentage', []],
  ['setSwipeDeadZonePercentage', ['fraction']],
)

const deepest = 50

function methods(...rows: [names: string, ...signatures: Kind[][]][]): Methods {
  return new Map(rows.flatMap(([names, ...signatures]) => names.split(' ').map((name) => [name, signatures] as const)))
}

function statementProblem(statement: string): string | undefined {
  const start = /^(new )?UiScrollable *(?=\()/.exec(statement)
  if (!start) return selectorProblem(statement, 0)
  const { given, rest } = readArguments(statement.slice(start[0].length))
  return argumentsProblem('UiScrollable', [['selector']], given, 0) ?? callsProblem(rest, 'UiScrollable', 0)
}

function selectorProblem(expression: string, depth: number): string | undefined {
  if (depth > deepest) return undefined
  const start = /^(new )?UiSelector *\(\s*\)/.exec(expression)
  if (start) return callsProblem(expression.slice(start[0].length), 'UiSelector', depth)
  if (/^(new\s|UiSelector)/.test(expression)) return 'A UiSelector starts with exactly "new UiSelector()".'
  return callsProblem(expression.startsWith('.') ? expression : `.${expression}`, 'UiSelector', depth)
}

function callsProblem(calls: string, owner: 'UiSelector' | 'UiScrollable', depth: number): string | undefined {
  const known = owner === 'UiSelector' ? selectorMethods : scrollableMethods
  for (let rest = calls; rest !== '';) {
    if (/^ *[\t\r\n]/.test(rest)) return 'The server allows no line break or tab before a ".", so write it on one line.'
    const call = /^ *\.([^()]*)(?=\()/.exec(rest)
    const name = call?.[1]?.trim()
    if (!call || !name) return `A call such as .text("…") is expected at "${rest.trim().slice(0, 30)}".`
    const signatures = known.get(name)
    if (!signatures) {
      const meant = closest(name.replace(/^content-?desc(ription)?/i, 'description'), known.keys())
      return `${owner} has no method ${name}()${meant === undefined ? '.' : `; did you mean ${meant}()?`}`
    }
    const read = readArguments(rest.slice(call[0].length))
    const problem = argumentsProblem(name, signatures, read.given, depth)
    if (problem !== undefined) return problem
    rest = read.rest
  }
  return undefined
}

/** `text` starts with a bracket that is known to close. */
function readArguments(text: string): { given: string[]; rest: string } {
  let end = 1
  for (let depth = 1; depth > 0 && end < text.length; end++) depth += text[end] === '(' ? 1 : text[end] === ')' ? -1 : 0
  const inside = text.slice(1, end - 1).trim()
  return { given: inside === '' ? [] : inside.split(',').map((each) => each.trim()), rest: text.slice(end) }
}

function argumentsProblem(
  name: string,
  signatures: readonly (readonly Kind[])[],
  given: readonly string[],
  depth: number,
): string | undefined {
  const fitting = signatures.find(
    (signature) =>
      signature.length === given.length && signature.every((kind, at) => kinds[kind].fits.test(given[at] ?? '')),
  )
  if (!fitting) {
    const said = signatures.map((signature) => signature.map((kind) => kinds[kind].said).join(' and ') || 'nothing')
    return `${name}() takes ${said.join(', or ')}.`
  }
  const nested = given.filter((_, at) => fitting[at] === 'selector')
  return firstOf(nested, (each) => selectorProblem(each, depth + 1))
}

function firstOf(parts: readonly string[], problemOf: (part: string) => string | undefined): string | undefined {
  return parts.map(problemOf).find((problem) => problem !== undefined)
}
