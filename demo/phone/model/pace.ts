/** How long a real phone takes over each kind of work. The figures are estimates for a mid-range phone. */
import { setTimeout as sleep } from 'node:timers/promises'

/** Waits as long as a request ("METHOD path") or an adb command line would take. */
export type Pace = (work: string) => Promise<void> | undefined

/** `real`, or a factor by which its delays are multiplied. Without either, the phone answers at once. */
export function paceOf(option = '0'): Pace {
  const factor = option === 'real' ? 1 : Number(option)
  if (!(factor >= 0)) throw new Error('--pace is "real", or a factor such as 0.5')
  return (work) => (factor > 0 ? sleep(factor * (delays.find(([kind]) => kind.test(work))?.[1] ?? 0)) : undefined)
}

const delays: readonly (readonly [RegExp, number])[] = [
  [/^install /, 3000],
  [/^shell am start|^POST .*\/wda\/apps\/(launch|activate)$/, 1200],
  [/^shell pm clear|^POST .*\/wda\/apps\/terminate$/, 400],
  [/^shell /, 60],
  [/^POST \/session$/, 1500],
  [/^GET .*\/(source|screenshot)$/, 400],
  [/^POST .*\/(click|value|clear|actions|keys)$/, 500],
  [/^POST .*\/elements?$/, 200],
  [/^(GET|POST|DELETE) /, 40],
]
