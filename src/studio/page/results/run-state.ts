// The run that the results show, and which of its screens stands in the device's place.
import type { RunCalls, RunView, StepView } from '../../running/protocol'
import { on, server, whenConnected } from '../connection'
import { atom } from '../kit/atom'
import { shownScreen } from '../shell/shown-screen'
import { firstOf, type OnEach, profilesOf, scenariosOf, stepsOf, wentWrong } from './side-by-side'

/** The one that is going on, or else the last. */
export const latestRun = atom<RunView | undefined>(undefined)
/** The latest, unless the user has opened a past one. */
export const shownRun = atom<RunView | undefined>(undefined)
export const pastRuns = atom<ReturnType<RunCalls['past']>>([])
/** The step that the user has clicked, by its place in `scenariosOf` and `stepsOf`. */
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
  const steps = !run ? [] : picked ? (stepsOf(scenariosOf(run)[picked[0]] ?? [])[picked[1]] ?? []) : latestSteps(run)
  const key = `${run?.id} ${steps.map((step) => `${step?.screen} ${step?.status}`)} ${picked}`
  if (key === wanted) return
  wanted = key
  if (!run || steps.every((step) => step?.screen === undefined)) return shownScreen.set(undefined)
  const screens = await Promise.all(
    profilesOf(run).map(async (profile, column) => {
      const { screen, status } = steps[column] ?? {}
      return { profile, status, image: screen === undefined ? undefined : await server.runs.screen(run.id, screen) }
    }),
  )
  const caption = picked || steps.length === 1 ? `After: ${firstOf(steps).name}` : 'After the latest step of each'
  if (key === wanted) shownScreen.set({ screens, caption, close: picked && (() => pickedStep.set(undefined)) })
}

/** Of a run that is going on, those with the newest pictures. */
function latestSteps(run: RunView): OnEach<StepView> {
  const scenarios = run.status === 'running' ? scenariosOf(run) : []
  return profilesOf(run).map((_, column) =>
    scenarios
      .flatMap((onEach) => onEach[column]?.steps ?? [])
      .reduce<StepView | undefined>(
        (last, step) => ((step.screen ?? -1) > (last?.screen ?? -1) ? step : last),
        undefined,
      ),
  )
}

/** The live screen is of one profile only, so the first step that went wrong is shown on all, or else the last. */
function pickOutcome(run: RunView): void {
  const scenarios = scenariosOf(run)
  const index = Math.max(
    scenarios.findIndex((onEach) => onEach.some(wentWrong)),
    0,
  )
  const steps = stepsOf(scenarios[index] ?? [])
  const wrong = steps.findIndex((onEach) => onEach.some(wentWrong))
  pickedStep.set([index, wrong === -1 ? steps.length - 1 : wrong])
}

on('run', (run) => {
  take(run)
  if (run.status === 'running') return
  if (run.alsoOn?.length && run === shownRun.value && !pickedStep.value) pickOutcome(run)
  void listPast()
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
