// How far a run has come and how long it has left, in a few words.
import { formatDuration } from '../../core/durations'
import type { ScenarioResult } from '../results'

export interface ProgressPlan {
  /** By profile: how many scenarios it runs, and how many of them at a time. */
  readonly profiles: ReadonlyMap<string, { readonly scenarios: number; readonly slots: number }>
  readonly workers: number
  /** The servers and sessions that are still starting. */
  waitingFor(): readonly string[]
}

export class Progress {
  private readonly lanes: ReadonlyMap<string, Lane>
  private failed = 0
  private lastResult: number

  constructor(
    private readonly plan: ProgressPlan,
    private readonly started: number,
  ) {
    this.lastResult = started
    this.lanes = new Map([...plan.profiles].map(([name, lane]) => [name, { ...lane, done: 0, durations: [] }]))
  }

  add({ profile, status, willBeRetried, start, stop, steps }: ScenarioResult): void {
    const lane = this.lanes.get(profile)
    if (!lane) return
    // The first scenario on each slot has waited, in its first hook, for the session to open.
    const from = lane.durations.length < lane.slots ? (steps[0]?.stop ?? start) : start
    if (status === 'passed' || status === 'failed') lane.durations.push(stop - from)
    this.lastResult = stop
    if (willBeRetried) return
    lane.done++
    if (status === 'failed') this.failed++
  }

  describe(now: number): string {
    const lanes = [...this.lanes.values()]
    const waiting = this.plan.waitingFor()
    const left = waiting.length > 0 ? undefined : this.timeLeft(now)
    const parts = [
      `${sum(lanes.map(({ done }) => done))}/${sum(lanes.map(({ scenarios }) => scenarios))} done`,
      this.failed > 0 && `${this.failed} failed`,
      inSeconds(now - this.started),
      left !== undefined && (left < 1000 ? 'nearly there' : `about ${inSeconds(left)} left`),
      waiting.length > 0 && `waiting for ${waiting.join(', ')}`,
    ]
    return parts.filter(Boolean).join(' · ')
  }

  /** The slowest profile decides, unless there are fewer workers than seats. */
  private timeLeft(now: number): number | undefined {
    const lanes = [...this.lanes.values()]
    const all = lanes.flatMap(({ durations }) => durations)
    if (all.length === 0) return undefined
    const loads = lanes.map(({ scenarios, done, slots, durations }) => {
      const known = durations.length > 0 ? durations : all
      const [each, count] = [sum(known) / known.length, scenarios - done]
      return { each, work: each * count, time: each * Math.ceil(count / slots) }
    })
    const total = Math.max(sum(loads.map(({ work }) => work)) / this.plan.workers, ...loads.map(({ time }) => time))
    // A scenario that is taking long does not shorten those behind it.
    return total - Math.min(now - this.lastResult, Math.max(...loads.map(({ each }) => each)))
  }
}

interface Lane {
  readonly scenarios: number
  readonly slots: number
  readonly durations: number[]
  done: number
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0)
}

function inSeconds(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000)
  return seconds === 0 ? '0s' : formatDuration(seconds * 1000)
}
