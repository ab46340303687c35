// The case "firefox": what clearing Firefox saves over starting it anew for each scenario.
import { ratio } from '../targets.mjs'
import { withTrellis } from '../web/contenders.mjs'
import { notesScene } from '../web/scene.mjs'

export const firefox = {
  about: 'the web scenarios in Firefox',

  async stage(smoke) {
    const scene = await notesScene(smoke ? 2 : 40)
    return { ...scene, workload: `${scene.count} scenarios of 9 steps, one worker, Firefox with geckodriver.` }
  },

  contenders: {
    firefox: { label: 'Trellis', rounds: 2, run: withTrellis('firefox') },
    'firefox-sessions': {
      label: 'Trellis, a session for each scenario',
      rounds: 1,
      run: withTrellis('firefox-sessions'),
    },
  },

  targets: (runs) => [
    ratio('Firefox: a session for each scenario ÷ Trellis', runs['firefox-sessions'], runs.firefox, { atLeast: 3 }),
  ],
}
