// Turns what stands in a phrase's slots into what its step works on, and runs the step.
import type { PickleStepArgument } from '@cucumber/messages'
import { refuseUncheckedStatus } from '../page/back-end'
import { type ScenarioContext, scenarioContexts, scopeOf, type StepArgument } from '../page/context'
import { fillKnown, fillText, type Recaller, type Values } from '../suite/data'
import { SuiteError } from '../core/mistake'
import { AbsentElement, isSeenOnly, type Scope } from '../suite/locators/references'
import { type BuiltInStep, isCheck } from './built-in-step'
import { matchPhrase, type PhraseUse } from './phrases'
import { type Slots, slots, type TextSlot } from './slots'
import { tables } from './tables'

export interface Circumstances {
  readonly scope: Scope
  readonly memory: Recaller
  /** For the `<holes>` of a method's step. */
  readonly values: Values
  readonly argument?: StepArgument
  /** For `check`: whether a text holds something that only the run will know. */
  isUnknown?(text: string): boolean
}

export function argumentOf({ dataTable, docString }: PickleStepArgument = {}): StepArgument {
  return { table: dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)), docString }
}

export function runPhrase(
  use: PhraseUse,
  context: ScenarioContext,
  values: Values = {},
  argument?: StepArgument,
): Promise<void> {
  const [{ step }, { memory, backEnd }] = [use.phrase, context]
  if (step.kind !== 'response' && step.does !== 'lend') refuseUncheckedStatus(context)
  let resolved: Slots
  try {
    resolved = resolveSlots(use, { scope: scopeOf(context), memory, values, argument })
  } catch (error) {
    if (!leavesOut(use, error)) throw error
    context.note(`Left out the optional step. ${error.mistakes[0]?.cause}`)
    return Promise.resolve()
  }
  // The steps that a method or an "if" leads to speak for themselves.
  if (backEnd.history && !step.kind && !isCheck(step) && !use.given.method && !use.given.step) {
    const texts = Object.values(use.given).flatMap((given) => given.map((text) => fillText(text, values, memory)))
    backEnd.history.push(JSON.stringify([use.phrase.text, texts, fillKnown(JSON.stringify(argument ?? {}), memory)]))
  }
  return step.run(context, resolved)
}

/** Whether it is an "if I see" whose element this platform does not have. */
export function leavesOut({ given }: PhraseUse, error: unknown): error is AbsentElement {
  return error instanceof AbsentElement && given.step !== undefined
}

export function asksAboutResponse(text: string): boolean {
  const { phrase, given } = matchPhrase(text) ?? {}
  return phrase?.step.does === 'lend' ? asksAboutResponse(given?.step?.[0] ?? '') : phrase?.step.kind === 'response'
}

/** Holds only the slots that the phrase has. Values go into arguments that are already cut out, so none can break it. */
export function resolveSlots({ phrase, given }: PhraseUse, circumstances: Circumstances): Slots {
  const { scope, memory, values, argument, isUnknown } = circumstances
  const resolved: Record<string, unknown> = { values: [], elements: [] }
  for (const [name, written] of Object.entries(given)) {
    const slot = slots[name as TextSlot]
    const texts = slot.filledLater ? written : written.map((text) => fillText(text, values, memory, slot.escape))
    if (!(slot.parsed && isUnknown && texts.some(isUnknown))) resolved[name] = slot.resolve(texts, scope, values)
  }
  const { table: tableSlot, needs, does } = phrase.step
  if (does === 'lend') resolved.argument = argument
  else if (tableSlot || argument) Object.assign(resolved, slotBelow(phrase.step, circumstances))
  const { element, other } = resolved as Partial<Slots>
  if (other && other.name === element?.name && !isUnknown?.(other.name))
    throw new SuiteError({ cause: `${other.name} cannot be dropped on itself.`, remedy: 'Name the place to drop it.' })
  if (needs && element && isSeenOnly(element) && !/^(doubleTap|longPress|drag|swipeOn|pullOn|pinchOn)$/.test(needs)) {
    throw new SuiteError({
      cause: `${element.name} is found in a screenshot, so a step can only look for it, read it, touch it or type into it.`,
      remedy: 'Give it a locator in the element tree.',
    })
  }
  return resolved as unknown as Slots
}

function slotBelow(
  { table: slot }: BuiltInStep,
  { scope, memory, values, argument = {}, isUnknown }: Circumstances,
): object {
  const [{ table, docString }, wanted] = [argument, slot && tables[slot]]
  if (docString ? !wanted?.takesText || table : table && !wanted)
    throw new SuiteError({
      cause: `This step takes no ${docString ? 'doc string' : 'table'}, and would ignore it.`,
      remedy: 'Remove it, or define a step of your own that reads it.',
    })
  if (!slot || !wanted) return {}
  if (!table?.length && !docString)
    throw new SuiteError({
      cause: `This step needs ${wanted.takesText ? 'a doc string of JSON, or ' : ''}a table, with ${wanted.shape}.`,
      remedy: 'Put one on the lines below it. A step in YAML or after "if" cannot have one.',
    })
  if ('read' in wanted) return { [slot]: wanted.read(argument, memory) }
  const rows = (table ?? []).map((cells) => cells.map((cell) => fillText(cell, values, memory)))
  return wanted.parsed && isUnknown && rows.flat().some(isUnknown) ? {} : { [slot]: wanted.resolve(rows, scope) }
}

/** Fills the `${data}` into what stands below a suite's own step, and notes that the step may change the app. */
export function beforeOwnStep(world: object, text: string, argument: StepArgument = {}): StepArgument {
  const { memory, backEnd } = scenarioContexts.get(world) ?? {}
  if (!memory) return argument
  const table = argument.table?.map((cells) => cells.map((cell) => fillKnown(cell, memory)))
  const docString = argument.docString && { content: fillKnown(argument.docString.content, memory) }
  backEnd?.history?.push(JSON.stringify([fillKnown(text, memory), table, docString]))
  return { table, docString }
}

/** Fills the `${data}` into what the pattern of a suite's own step has caught. */
export function withData(world: object, value: unknown): unknown {
  const memory = scenarioContexts.get(world)?.memory
  return memory && typeof value === 'string' ? fillText(value, {}, memory) : value
}
