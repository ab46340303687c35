// The step that hands a scenario to the person at the terminal.
import type { Topic } from '../built-in-step'

export const pausing: Topic = {
  title: 'Pausing',
  steps: [
    {
      phrases: [['I pause for a look', '我暂停看一看']],
      meaning: 'Takes steps from the terminal until you type `continue`. With no terminal it is a mistake.',
      needsTerminal: true,
      kind: 'aside',
      run: async (context) => context.pause?.(),
    },
  ],
}
