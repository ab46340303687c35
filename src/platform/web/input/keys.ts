// Sends text to the focused field as real key presses.
import { StepFailure } from '../../../core/failure'
import { codeOf } from './keystrokes'
import type { PageChannel } from '../channel/page-channel'
import type { Field } from '../protocol'

export async function enterText(channel: PageChannel, field: Field, text: string, replace: boolean): Promise<void> {
  const runs = runsOf(field, text, replace)
  if (runs.length > 1 && !channel.hasDevTools)
    throw new StepFailure('This browser cannot be given a tab or a private-use character as text.')
  for (const run of runs)
    await (typeof run === 'string' ? channel.devTools('Input.insertText', { text: run }) : channel.press(run))
}

/** Lists of keys, and between them the texts that no key can type. */
export function runsOf(field: Field, text: string, replace: boolean): (string[] | string)[] {
  if (field.order && replace) return [dateKeys(field, field.order, text)]
  const oneLine = field.kind !== 'textarea' && field.kind !== 'editable'
  // WebDriver reads U+E000 to U+E05D as function keys, Tab leaves the field, and Enter submits a form.
  // So a line break goes into a one-line field as a space, as it does when it is pasted.
  const parts = text.replace(/\r\n?|\n/g, oneLine ? ' ' : '\n').split(/([\t\ue000-\ue05d]+)/)
  return parts.map((part, index) => {
    if (index % 2 === 1) return part
    const keys = [...part].map((character) => (character === '\n' ? enter : character))
    return index === 0 && replace && !field.empty ? [backspace, ...keys] : keys
  })
}

const [backspace, enter, arrowLeft, arrowRight] = [
  codeOf('Backspace'),
  codeOf('Enter'),
  codeOf('ArrowLeft'),
  codeOf('ArrowRight'),
]

const dateForms: Readonly<Record<string, readonly [RegExp, string]>> = {
  date: [/^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/, '2030-01-31'],
  time: [/^(?<hour>\d\d):(?<minute>\d\d)(:(?<second>\d\d))?$/, '17:30'],
  'datetime-local': [
    /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T(?<hour>\d\d):(?<minute>\d\d)(:(?<second>\d\d))?$/,
    '2030-01-31T17:30',
  ],
  month: [/^(?<year>\d{4})-(?<month>\d\d)$/, '2030-01'],
  week: [/^(?<year>\d{4})-W(?<week>\d\d)$/, '2030-W05'],
}

/** A date is written in its ISO form whatever the browser's language, and typed part by part. */
function dateKeys({ kind }: Field, order: readonly string[], text: string): string[] {
  if (text === '') return order.flatMap(() => [backspace, arrowRight])
  const [form, example] = dateForms[kind] ?? []
  const parts = form?.exec(text)?.groups
  if (!parts)
    throw new StepFailure(`A ${kind} field is filled with a value such as "${example}", and "${text}" is not one.`)
  const hour = Number(parts.hour)
  const twelveHours = order.includes('dayPeriod') && {
    hour: String(hour % 12 || 12).padStart(2, '0'),
    dayPeriod: hour < 12 ? 'A' : 'P',
  }
  const typed: Readonly<Record<string, string | undefined>> = { ...parts, ...twelveHours }
  // Some parts move on by themselves when they are full and some do not, so each is reached from the left end.
  return order.flatMap((part, index) => [
    ...order.map(() => arrowLeft),
    ...Array<string>(index).fill(arrowRight),
    ...(typed[part] ?? '00'),
  ])
}
