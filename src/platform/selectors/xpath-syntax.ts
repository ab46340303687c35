// Whether an XPath 1.0 or 2.0 engine would take an expression, judged without a device.
import { closest } from '../../core/spelling'
import { unbalanced } from './brackets'

/** The XPath 2.0 functions that WebDriverAgent adds to its 1.0 engine. Browsers add none. */
export const webDriverAgentFunctions: readonly string[] = names(
  'matches ends-with lower-case upper-case replace tokenize string-join',
)

/** One sentence on what is wrong, if anything is. For a browser, pass no `extensions`: `[]`. */
export function xpathProblem(
  selector: string,
  version: 1 | 2,
  extensions: readonly string[] = webDriverAgentFunctions,
): string | undefined {
  if (selector.trim() === '') return 'The XPath is empty.'
  // Comments nest and may hold quotes, so only the parser can read an expression that has one.
  const commented = version === 2 && selector.includes('(:')
  const bare = selector.replace(/"[^"]*"|'[^']*'/g, ' 0 ')
  const known = version === 1 ? [...functions1, ...extensions] : [...functions1, ...functions2]
  const problem = commented
    ? undefined
    : (quoteProblem(selector, bare) ?? unbalanced(bare) ?? operatorProblem(bare) ?? callProblem(bare, known))
  if (problem !== undefined) return problem
  // The 1.0 parser comes first for both: it loads faster, and the UiAutomator2 server can be set to use 1.0.
  if (parses(parse1, selector) || (version === 2 && parses(parse2, selector))) return undefined
  if (/[^\s/]\s*\/+\s*$/.test(bare)) return 'The XPath ends with a slash.'
  return `This is not valid XPath ${version}.0.`
}

const functions1 = names(`last position count id local-name namespace-uri name string concat starts-with contains
  substring-before substring-after substring string-length normalize-space translate boolean not true false lang number
  sum floor ceiling round text node comment processing-instruction`)

const functions2 = names(`QName abs avg base-uri codepoint-equal codepoints-to-string collection compare current-date
  current-dateTime current-time data dateTime deep-equal default-collation distinct-values doc doc-available
  document-uri empty encode-for-uri ends-with error escape-html-uri exactly-one exists idref implicit-timezone
  in-scope-prefixes index-of insert-before iri-to-uri lower-case matches max min nilled node-name normalize-unicode
  one-or-more remove replace resolve-QName resolve-uri reverse root round-half-to-even static-base-uri string-join
  string-to-codepoints subsequence tokenize trace unordered upper-case zero-or-one element attribute document-node
  schema-element schema-attribute item empty-sequence`)

/** The families of date, duration and QName functions, which no locator is likely to misspell. */
const families = /-from-|^adjust-|^namespace-uri-for/

/** Words that a "(" may follow without being a call. */
const operators = names(`and or div mod if then else in return satisfies to eq ne lt le gt ge is idiv union intersect
  except`)

const needTwoArguments = names('contains starts-with ends-with matches concat substring-before substring-after')

function names(list: string): string[] {
  return list.split(/\s+/)
}

function quoteProblem(selector: string, bare: string): string | undefined {
  if (/[\u2018\u2019\u201c\u201d]/.test(bare)) return 'XPath needs straight quotes around text, not curly ones.'
  if (/["']/.test(bare) && /\\["']/.test(selector))
    return 'A backslash does not escape a quote in XPath; put the text in the other kind of quotes.'
  return undefined
}

function operatorProblem(bare: string): string | undefined {
  if (/&&|\|\|/.test(bare)) return 'XPath writes "and" and "or", not && and ||.'
  if (bare.includes('==')) return 'XPath compares with a single =.'
  if (/\/\s*\[/.test(bare)) return 'A "[" needs a name or * before it, as in //*[…].'
  return undefined
}

function callProblem(bare: string, known: readonly string[]): string | undefined {
  for (const call of bare.matchAll(/(?<![\p{L}_$])([\p{L}_][\p{L}\p{N}_.-]*)\s*(\()?/gu)) {
    const [whole, name = '', bracket] = call
    const prefixed = /[^:]:$/.test(bare.slice(Math.max(0, call.index - 2), call.index))
    if (!bracket || prefixed || operators.includes(name)) continue
    if (needTwoArguments.includes(name) && !hasSecondArgument(bare, call.index + whole.length))
      return `${name}() needs two arguments with a comma between them, as in ${name}(@name, "text").`
    if (known.includes(name) || families.test(name)) continue
    if (functions2.includes(name)) return `${name}() is XPath 2.0, and this platform has only XPath 1.0.`
    const meant = closest(name, known)
    return `XPath has no function ${name}()${meant === undefined ? '.' : `; did you mean ${meant}()?`}`
  }
  return undefined
}

function hasSecondArgument(bare: string, from: number): boolean {
  for (let [at, depth] = [from, 0]; at < bare.length && depth >= 0; at++) {
    if (bare[at] === ',' && depth === 0) return true
    depth += bare[at] === '(' ? 1 : bare[at] === ')' ? -1 : 0
  }
  return false
}

function parses(parse: () => (selector: string) => unknown, selector: string): boolean {
  const run = parse()
  try {
    run(selector)
    return true
  } catch (error) {
    return error instanceof RangeError
  }
}

function parse1(): (selector: string) => unknown {
  const { parse } = module.require('xpath') as { parse(selector: string): unknown }
  // Unlike a browser, it does not know a node test that has a space before its bracket.
  return (selector) => parse(selector.replace(/(text|node|comment)\s+\(/g, '$1('))
}

/** It reads XPath 3.1, of which 2.0 is a part. */
function parse2(): (selector: string) => unknown {
  const { parseScript } = module.require('fontoxpath') as { parseScript(...given: unknown[]): unknown }
  const { DOMImplementation } = module.require('@xmldom/xmldom') as typeof import('@xmldom/xmldom')
  const options = { language: 'XPath3.1', annotateAst: false }
  return (selector) => parseScript(selector, options, new DOMImplementation().createDocument(null, ''))
}
