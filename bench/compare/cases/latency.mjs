// The case "latency": the phone workload when each request is a round trip to a distant server.
import { withTrellis, withWebdriverIO } from '../native/contenders.mjs'
import { phoneScene } from '../native/phones.mjs'
import { ratio } from '../targets.mjs'
import { peerVersions } from '../workspace.mjs'

const runner = `WebdriverIO runner ${peerVersions['@wdio/cli']}, tuned`

export const latency = {
  about: 'the simulated phones, with 50 ms added to each request',

  stage(smoke) {
    const repeats = smoke ? 1 : 2
    const workload = `${repeats * 5} scenarios on a simulated phone, with 50 ms added to each request to Appium.`
    return { ...phoneScene(50), repeats, workload }
  },

  contenders: {
    android: { label: 'Android: Trellis', rounds: 5, run: withTrellis('android') },
    'wdio-android': { label: `Android: ${runner}`, peer: true, rounds: 5, run: withWebdriverIO('android') },
    ios: { label: 'iOS: Trellis', rounds: 5, run: withTrellis('ios') },
    'wdio-ios': { label: `iOS: ${runner}`, peer: true, rounds: 5, run: withWebdriverIO('ios') },
  },

  columns: { requests: ['requests', 0], 'a step': ['perStep', 2] },

  targets: (runs) => [
    ratio('Android, 50 ms a request: WebdriverIO runner ÷ Trellis', runs['wdio-android'], runs.android, {
      atLeast: 1.5,
    }),
    ratio('iOS, 50 ms a request: WebdriverIO runner ÷ Trellis', runs['wdio-ios'], runs.ios, { atLeast: 1.5 }),
  ],
}
