// The case "latency": the phone workload when each request is a round trip to a distant server.
import { withTrellis, withWebdriverIO } from '../native/contenders.mjs'
import { phoneScene } from '../native/phones.mjs'
import { ratio } from '../targets.mjs'
import { peerVersions } from '../workspace.mjs'

const runner = `WebdriverIO runner ${peerVersions['@wdio/cli']}, tuned`

// One run of the runner on a busy Android takes minutes.
const phones = [
  { key: 'android', name: 'Android, calm', platform: 'android', costs: 'real', rounds: 3 },
  { key: 'android-busy', name: 'Android, busy', platform: 'android', costs: 'busy', rounds: 1 },
  { key: 'ios', name: 'iOS, calm', platform: 'ios', costs: 'real', rounds: 3 },
  { key: 'ios-busy', name: 'iOS, busy', platform: 'ios', costs: 'busy', rounds: 1 },
]

export const latency = {
  about: 'the simulated phones, with 50 ms added to each request',

  stage(smoke) {
    const repeats = smoke ? 1 : 2
    const workload = `${repeats * 5} scenarios on a simulated phone that charges its server's costs, with 50 ms added to each request to Appium.`
    return { ...phoneScene(50), repeats, workload }
  },

  contenders: Object.fromEntries(
    phones.flatMap(({ key, name, platform, costs, rounds }) => [
      [key, { label: `${name}: Trellis`, rounds, run: withTrellis(platform, costs) }],
      [`wdio-${key}`, { label: `${name}: ${runner}`, peer: true, rounds, run: withWebdriverIO(platform, costs) }],
      [
        `hasty-${key}`,
        {
          label: `${name}: the same with no idle wait`,
          peer: true,
          rounds,
          run: withWebdriverIO(platform, costs, false),
        },
      ],
    ]),
  ),

  columns: { requests: ['requests', 0], 'a step': ['perStep', 2] },

  targets: (runs) =>
    phones.flatMap(({ key, name }) => [
      ratio(`${name}: WebdriverIO runner ÷ Trellis`, runs[`wdio-${key}`], runs[key], { atLeast: 2 }),
      ratio(`${name}: the runner with no idle wait ÷ Trellis`, runs[`hasty-${key}`], runs[key], { atLeast: 2 }),
    ]),
}
