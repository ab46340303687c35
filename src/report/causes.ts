// Says who is probably to blame for a failure, and what it shares with others.
import { createHash } from 'node:crypto'
import { stripVTControlCharacters } from 'node:util'
import { cutShortType } from './names'
import type { StepResult } from './results'
import type { Category } from './summary'

export interface Fault {
  readonly step?: string
  readonly message: string
  readonly category: Category
}

export function faultOf({ name, message = '', errorType }: StepResult): Fault {
  const category = categoryOf(message, errorType)
  const whole = stripVTControlCharacters(message)
  return { step: name || undefined, message: shortened(whole, 2000), category }
}

/** One line. A first line that only leads up to the reason takes the next with it. */
export function causeOf({ message }: Pick<Fault, 'message'>): string {
  const [first = '', second = ''] = message.trim().split(/\s*\n\s*/, 2)
  return shortened(first.endsWith(':') ? `${first} ${second}`.trim() : first, 200) || 'No message'
}

/** The same for failures with one cause, whatever ports, ids and times their messages hold. */
export function groupKeyOf(fault: Fault): string {
  const volatile =
    /\b[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\b|\b(?=[a-f]*\d)[\da-f]{8,}\b|\d{4,}|[\d.]+m?s\b|\d\d:\d\d(:\d\d)?/gi
  return `${fault.category}\n${causeOf(fault).replace(volatile, '#')}`
}

/** Looser about values than a group is, since the step must be the same too. */
export function signatureOf(fault: Fault): string {
  const kind = causeOf(fault).replace(/"[^"]*"|'[^']*'|[\w-]*\d[\w-]*/g, '#')
  return digest(fault.category === 'broken lab' ? kind : `${fault.step}\n${kind}`, 12)
}

export function digest(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length)
}

/** A step that is pending or undefined has no error at all. */
function categoryOf(message: string, errorType: string | undefined): Category {
  if (errorType === 'EnvironmentError') return 'broken lab'
  if (
    errorType === undefined ||
    errorType === cutShortType ||
    /^(Suite|Type|Reference|Syntax|Range)Error$/.test(errorType)
  )
    return 'test defect'
  if (/, which holds no value|so this check proves nothing/.test(message)) return 'test defect'
  if (/ refused the selector| visible matches after /.test(message)) return 'stale locator'
  const hasLocator = /^ +\S.*\.ya?ml:\d+ /m.test(message)
  return hasLocator && /^The closest on the screen is /m.test(message) ? 'stale locator' : 'app defect'
}

function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/\p{Cs}$/u, '')}…` : text
}
