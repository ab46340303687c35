// The steps that open and confirm pages, and run their methods.
import { appOf } from '../../page/app'
import { loadKeptState } from '../../page/back-end'
import { appears } from '../../page/checks'
import { expectPage, openPage, runMethod } from '../../page/navigation'
import type { ScenarioContext } from '../../page/context'
import { deviceOf } from '../../page/system'
import { type Target, textTarget } from '../../suite/locators/references'
import type { Slots } from '../slots'
import type { Topic } from '../built-in-step'

export const pages: Topic = {
  title: 'Pages and methods',
  steps: [
    {
      phrases: [['I open the {destination} page', '打开 {destination} 页面']],
      meaning: "Goes to the page's `open:` address, and waits for its `ready:` elements.",
      run: (context, { destination }) => openPage(context, destination),
    },
    {
      phrases: [['I open {address}', '打开 {address}']],
      meaning: 'Goes to a URL, to a path under `baseUrl`, or on a phone to a deep link.',
      run: (context, { address }) => appOf(context).open(address),
    },
    {
      phrases: [['I am on the {page} page', '位于 {page} 页面']],
      meaning: "Waits for the page's `ready:` elements.",
      run: (context, { page }) => expectPage(context, page),
    },
    {
      phrases: [['I go back', '返回']],
      meaning: "The phone's or the browser's way back.",
      needs: 'back',
      run: (context) => deviceOf(context).back(),
    },
    {
      phrases: [
        ['I do {method} with {values}', '用 {values} 执行 {method}'],
        ['I do {method}', '执行 {method}'],
        ['${method}({values})', '${method}（{values}）'],
      ],
      meaning: "Runs one of a page's `methods:`.",
      run: (context, { method, values }) => runMethod(context, method, values),
    },
    {
      phrases: [
        ['I have done {method} with {values}', '已用 {values} 执行过 {method}'],
        ['I have done {method}', '已执行过 {method}'],
      ],
      meaning:
        "Runs the method the first time in a run. Later it puts back the state that the method left, and runs only the method's closing checks.",
      does: 'keep',
      run: async (context, { method, values }) => (await loadKeptState()).haveDone(context, method, values),
    },
    {
      phrases: [
        ['if I see {element}, {step}', '如果看到 {element}，{step}'],
        ['if I see {element} within {duration}, {step}', '如果 {duration} 内看到 {element}，{step}'],
      ],
      meaning: 'Runs the other step only if the element shows within 2 s, or its own `timeout`.',
      run: (context, slots) => ifSeen(context, slots.element, slots),
    },
    {
      phrases: [
        ['if I see the text {words}, {step}', '如果看到文本 {words}，{step}'],
        ['if I see the text {words} within {duration}, {step}', '如果 {duration} 内看到文本 {words}，{step}'],
      ],
      meaning: 'The same for words.',
      run: (context, slots) => ifSeen(context, textTarget('words', slots.words), slots),
    },
  ],
}

async function ifSeen(context: ScenarioContext, target: Target, { duration, step }: Slots): Promise<void> {
  if (await appears(context, target, duration)) await context.runStep({ value: step.text }, step.values)
  else context.note(`Left out the optional step, since ${target.name} did not show.`)
}
