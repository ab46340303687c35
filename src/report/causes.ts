// Says who is probably to blame for a failure, and what it shares with others.
import { createHash } from 'node:crypto'
import { stripVTControlCharacters } from 'node:util'
import { type Category, type Failure, failureCodes } from '../core/failure'
import type { StepResult } from './results'
import type { EvidenceFile } from './summary'

/** Those that an earlier release has stored have no code. */
export interface Fault extends Partial<Failure> {
  readonly step?: string
  readonly message: string
  readonly category: Category
  readonly evidence?: readonly EvidenceFile[]
}

export function faultOf({ name, message = '', failure = { code: 'thrown' } }: StepResult): Fault {
  const [category] = failureCodes[failure.code]
  return { step: name || undefined, message: shortened(stripVTControlCharacters(message), 2000), category, ...failure }
}

export function categoryInWords(category: Category): string {
  return category === 'unknown' ? 'no likely cause' : category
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
  return `${fault.category}\n${fieldsOf(fault) ?? causeOf(fault).replace(volatile, '#')}`
}

/**
 * Looser about values than a group is, since the step must be the same too. The first is the one to store. The last
 * is made from the wording, which is all that a thrown error has, and what the first release stored for any failure.
 */
export function signaturesOf(fault: Fault): readonly [string, ...string[]] {
  const sign = (text: string): string => {
    const kind = text.replace(/"[^"]*"|'[^']*'|[\w-]*\d[\w-]*/g, '#')
    return digest(fault.category === 'broken lab' ? kind : `${fault.step}\n${kind}`, 12)
  }
  const fields = fieldsOf(fault)
  return fields ? [sign(fields), sign(causeOf(fault))] : [sign(causeOf(fault))]
}

export function digest(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length)
}

/** Whether something like a missing element shows may differ from night to night, while it is the same failure. */
function fieldsOf({ code, element, expected = '' }: Fault): string | undefined {
  return element && `${code === 'look-alike' ? 'absent' : code} ${element} ${expected}`
}

function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/\p{Cs}$/u, '')}…` : text
}
