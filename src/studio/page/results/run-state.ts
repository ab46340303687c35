// The run that the results show, and which of its screens stands in the device's place.
import type { RunCalls, RunView } from '../../running/protocol'
import { on, server, whenConnected } from '../connection'
import { atom } from '../kit/atom'
import { shownScreen } from '../shell/shown-screen'

/** The one that is going on, or else the last. */
export const latestRun = atom<RunView | undefined>(undefined)
/** The latest, unless the user has opened a past one. */
export const shownRun = atom<RunView | undefined>(undefined)
export const pastRuns = atom<ReturnType<RunCalls['past']>>([])
/** The step that the user has clicked, by its place in the run. */
export const pickedStep = atom<readonly [scenario: number, step: number] | undefined>(undefined)

export function showRun(run: RunView | undefined): void {
  const isOther = run?.id !== shownRun.value?.id
  shownRun.set(run)
  if (isOther) pickedStep.set(undefined)
}

function take(run: RunView | undefined): void {
  const isShown = run?.id !== latestRun.value?.id || run?.id === shownRun.value?.id
  latestRun.set(run)
  if (isShown) showRun(run)
}

function amend(id: string, change: (run: RunView) => Partial<RunView>): void {
  const run = latestRun.value
  if (run?.id === id) take({ ...run, ...change(run) })
}

async function listPast(): Promise<void> {
  pastRuns.set(await server.runs.past())
}

let wanted = ''

async function showScreen(): Promise<void> {
  const [run, picked] = [shownRun.value, pickedStep.value]
  const steps = run?.status === 'running' ? run.scenarios.flatMap((scenario) => scenario.steps) : []
  const last = Math.max(-1, ...steps.map(({ screen = -1 }) => screen))
  const step = picked ? run?.scenarios[picked[0]]?.steps[picked[1]] : steps.find(({ screen }) => screen === last)
  const key = `${run?.id} ${step?.screen} ${picked}`
  if (key === wanted) return
  wanted = key
  if (!run || step?.screen === undefined) return shownScreen.set(undefined)
  const image = await server.runs.screen(run.id, step.screen)
  if (key === wanted)
    shownScreen.set({ image, caption: `After: ${step.name}`, close: picked && (() => pickedStep.set(undefined)) })
}

on('run', (run) => {
  take(run)
  if (run.status !== 'running') void listPast()
})
on('scenario', ({ run, index, scenario }) =>
  amend(run, ({ scenarios }) => ({ scenarios: scenarios.toSpliced(index, 1, scenario) })),
)
on('output', ({ run, text }) => amend(run, ({ output }) => ({ output: (output + text).slice(-100_000) })))
let deviceStatus = ''
on('device', ({ status }) => {
  // After a run the device is only taken back, which may be slow, and the user is looking at the results by then.
  if (status === 'starting' && !/^(running|starting)$/.test(deviceStatus)) pickedStep.set(undefined)
  deviceStatus = status
})
whenConnected(() => Promise.all([server.runs.latest().then(take), listPast()]))
shownRun.subscribe(showScreen)
pickedStep.subscribe(showScreen)
