// The steps that remember a text for later steps.
import { appOf } from '../../page/app'
import { readText, readValue } from '../../page/checks'
import type { ScenarioContext } from '../../page/context'
import { keepSecret } from '../../secrets/secrets'
import { normalise } from '../../core/text'
import type { Slots } from '../slots'
import type { Topic } from '../built-in-step'

export const data: Topic = {
  title: 'Data',
  steps: [
    {
      phrases: [['I remember {text} as {alias}', '把 {text} 记为 {alias}']],
      meaning: 'Later steps of the scenario write it as `${name}`.',
      kind: 'aside',
      run: (context, slots) => keep(context, slots, slots.text),
    },
    {
      phrases: [['I remember the text of {element} as {alias}', '把 {element} 的文本记为 {alias}']],
      meaning: 'Waits until it has a text, and remembers that.',
      kind: 'aside',
      run: async (context, slots) =>
        keep(context, slots, normalise(await readText(context, slots.element, 'not empty'))),
    },
    {
      phrases: [['I remember the value of {element} as {alias}', '把 {element} 的值记为 {alias}']],
      meaning: "The same for a field's value.",
      kind: 'aside',
      run: async (context, slots) => keep(context, slots, await readValue(context, slots.element, 'not empty')),
    },
    {
      phrases: [['I remember the app string {name} as {alias}', '把应用字符串 {name} 记为 {alias}']],
      meaning: "Takes it from the app's own resources, by its key.",
      needs: 'appStrings',
      kind: 'aside',
      run: async (context, slots) => keep(context, slots, await appOf(context).string(slots.name)),
    },
  ],
}

function keep(
  { memory }: ScenarioContext,
  { alias, element }: Pick<Slots, 'alias'> & Partial<Slots>,
  text: string,
): Promise<void> {
  if (element?.secret) keepSecret(text)
  return Promise.resolve(memory.remember(alias, text))
}
