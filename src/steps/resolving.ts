// Turns what stands in a phrase's slots into what its step works on, and runs the step.
import { type ScenarioContext, scenarioContexts, scopeOf } from '../page/context'
import { fillText, type Memory, type Values } from '../suite/data'
import { SuiteError } from '../core/mistake'
import { isSeenOnly, type Scope } from '../suite/locators/references'
import type { PhraseUse } from './phrases'
import { type Slots, slots, type Table, type TextSlot } from './slots'
import { tables } from './tables'

export interface Circumstances {
  readonly scope: Scope
  readonly memory: Pick<Memory, 'claims' | 'recall'>
  /** For the `<holes>` of a method's step. */
  readonly values: Values
  readonly table?: Table
  /** For `check`: whether a text holds something that only the run will know. */
  isUnknown?(text: string): boolean
}

export function runPhrase(use: PhraseUse, context: ScenarioContext, values: Values = {}, table?: Table): Promise<void> {
  return use.phrase.step.run(
    context,
    resolveSlots(use, { scope: scopeOf(context), memory: context.memory, values, table }),
  )
}

/** Holds only the slots that the phrase has. Values go into arguments that are already cut out, so none can break it. */
export function resolveSlots({ phrase, given }: PhraseUse, circumstances: Circumstances): Slots {
  const { scope, memory, values, table, isUnknown } = circumstances
  const resolved: Record<string, unknown> = { values: [], elements: [] }
  for (const [name, written] of Object.entries(given)) {
    const slot = slots[name as TextSlot]
    const texts = slot.filledLater ? written : written.map((text) => fillText(text, values, memory, slot.escape))
    if (!(slot.parsed && isUnknown && texts.some(isUnknown))) resolved[name] = slot.resolve(texts, scope, values)
  }
  const { table: tableSlot, needs } = phrase.step
  if (tableSlot) {
    if (!table?.length) {
      throw new SuiteError({
        cause: `This step needs a table, with ${tables[tableSlot].shape}.`,
        remedy: 'Put one on the lines below it. A step in YAML or after "if" cannot have one.',
      })
    }
    const rows = table.map((cells) => cells.map((cell) => fillText(cell, values, memory)))
    const unknown = tables[tableSlot].parsed && isUnknown && rows.flat().some(isUnknown)
    if (!unknown) resolved[tableSlot] = tables[tableSlot].resolve(rows, scope)
  }
  const { element, other } = resolved as Partial<Slots>
  if (other && other.name === element?.name && !isUnknown?.(other.name))
    throw new SuiteError({ cause: `${other.name} cannot be dropped on itself.`, remedy: 'Name the place to drop it.' })
  if (needs && element && isSeenOnly(element) && !/^(doubleTap|longPress|drag|swipeOn|pullOn|pinchOn)$/.test(needs)) {
    throw new SuiteError({
      cause: `${element.name} is found in pixels, so it only takes gestures and text, and can be read and looked for.`,
      remedy: 'Give it a locator in the element tree.',
    })
  }
  return resolved as unknown as Slots
}

/** Fills the `${data}` into what the pattern of a suite's own step has caught. */
export function withData(world: object, value: unknown): unknown {
  const memory = scenarioContexts.get(world)?.memory
  return memory && typeof value === 'string' ? fillText(value, {}, memory) : value
}
