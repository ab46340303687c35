// Whether WebDriverAgent would take a class chain, judged without a device.
import { predicateProblem } from './predicate-syntax'

/** One sentence on what is wrong, if anything is. */
export function classChainProblem(selector: string): string | undefined {
  if (selector.trim() === '') return 'The class chain is empty.'
  for (let rest = selector; ; rest = rest.slice(1)) {
    const [step, type] = typeStep.exec(rest) ?? []
    if (step === undefined || type === undefined) return missingType(rest)
    // WebDriverAgent takes any name with the prefix, and reads one that it does not know as XCUIElementTypeOther.
    if (type !== '*' && !/^XCUIElementType./.test(type)) {
      const short = type.replace(/^XCUI?(Elements?)?(Type)?/i, '') || 'Button'
      return `${type} is not an element type; did you mean XCUIElementType${short.charAt(0).toUpperCase()}${short.slice(1)}?`
    }
    rest = rest.slice(step.length)
    for (let positioned = false; rest.startsWith('[');) {
      const [whole, position, mark, predicate = ''] = filter.exec(rest) ?? []
      if (whole === undefined) return 'A "[" must hold a position, a `predicate` or a $predicate$, and then a "]".'
      if (positioned) return 'A position such as [1] must be the last bracket after its element type.'
      if (position !== undefined && Number(position) === 0) return 'Positions in a class chain start at 1, not 0.'
      const problem = mark === undefined ? undefined : predicateProblem(predicate.split(mark + mark).join(mark))
      if (problem !== undefined) return problem
      positioned = position !== undefined
      rest = rest.slice(whole.length)
    }
    if (rest === '') return undefined
    if (!rest.startsWith('/')) return `A "/" or "[" is expected at "${rest.slice(0, 20)}".`
  }
}

/** Before a name, WebDriverAgent also lets the slash of the descendant marker be left out. */
const typeStep = /^(?:\*\*\/|\*{2,3}(?=\p{L}))?(\p{L}+|\*(?!\*))/u

/** Inside a predicate, its own mark is written twice. */
const filter = /^\[(?:(-?\p{Nd}+)|([`$])\2*((?:(?!\2)[^]|\2\2)+)\2)\]/u

function missingType(rest: string): string {
  if (rest.startsWith('/')) return 'A class chain uses **/ where XPath uses //, and does not start with a slash.'
  const after = rest.replace(/^\*\*\/?/, '')
  return `An element type or * is expected ${after === '' ? 'at the end' : `at "${after.slice(0, 20)}"`}.`
}
