// The steps that bring other people into a scenario, each with a session of their own.
import type { Topic } from '../built-in-step'

export const people: Topic = {
  title: 'Several people',
  steps: [
    {
      phrases: [
        ['{person} joins', '{person} 加入'],
        ['{person} joins on {profile}', '{person} 在 {profile} 上加入'],
      ],
      meaning:
        "Gives them a session and an account of their own, on the scenario's profile or on the one that is named.",
      kind: 'aside',
      does: 'join',
      run: async (context, { person }) => context.people.join(person),
    },
    {
      phrases: [['as {person}, {step}', '作为 {person}，{step}']],
      meaning: "They do that one step, which may be one of the suite's own, and may have a table or a doc string.",
      does: 'lend',
      run: (context, { person, step, argument }) =>
        context.people.during(person, (theirs) => theirs.runStep({ value: step.text, argument }, step.values)),
    },
    {
      phrases: [
        ['I act as {person}', '切换为 {person}'],
        ['I act as myself', '切换回自己'],
      ],
      meaning: 'The steps that follow are theirs. This cannot be a step of a method.',
      kind: 'aside',
      does: 'act',
      run: async (context, { person }) => context.people.actAs(person),
    },
  ],
}
