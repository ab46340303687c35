// Starts runs from the editor's cursor, or by tag. What runs is what is on the disk, so it is saved first.
import { Text } from '@codemirror/state'
import type { RunTarget } from '../../running/protocol'
import { on, server } from '../connection'
import { checked } from '../editor/checking'
import { activePath, documentAt, openAt, saveAll } from '../editor/documents'
import { type Gherkin, gherkinOf, isScenario, titleAround } from '../editor/gherkin-lines'
import { askFor } from '../kit/dialog'
import { addShortcuts } from '../kit/shortcuts'
import { toast } from '../kit/toasts'
import { showPanel } from '../shell/layout'
import { device, isFeature, nameOf } from '../suite'
import { alsoOn } from './also-on'
import { fileNow, lineNow, linesNow, sourcesOf } from './run-places'
import { latestRun, shownRun } from './run-state'

export const runKeys = {
  step: 'Alt+Enter',
  until: 'Alt+Shift+Enter',
  scenario: 'Mod+Enter',
  feature: 'Mod+Shift+Enter',
}

async function run(target: RunTarget, title: string, others: readonly string[] = alsoOn()): Promise<void> {
  await saveAll()
  await server.runs.start(target, title, others)
  showPanel('results')
}

/** In the feature that is in front, at the cursor unless a line is given. */
export async function runAt(kind: keyof typeof runKeys, number?: number): Promise<void> {
  const { path: file, state } = documentAt(activePath.value) ?? {}
  if (!file || !state || !isFeature(file)) return toast('Open a feature to run it.', 'warning')
  const line = number ?? state.doc.lineAt(state.selection.main.head).number
  const gherkin = gherkinOf(state.doc)
  const around = titleAround(gherkin, kind === 'feature' ? 0 : line)
  const title = around?.title
  if (kind === 'step' || kind === 'until') {
    if (gherkin.lines[line - 1]?.is !== 'step' && !/\.md$/i.test(file))
      return toast(`Put the cursor on a step to run ${kind === 'step' ? 'it' : 'up to it'}.`, 'warning')
    return run({ kind, file, line }, placeName(kind, file, line))
  }
  if (kind === 'feature' || title?.kind === 'feature') return run({ kind: 'feature', file }, nameOf(file))
  // A step or a blank line may be gone by the time that the scenario is run again.
  const own = !around || !isScenario(around.title) || isUnderExamples(gherkin, line) ? line : around.number
  return run({ kind, file, line: own }, title?.rest.trim() || `${nameOf(file)}:${line}`)
}

function placeName(kind: RunTarget['kind'], file: string, line: number): string {
  return `${kind === 'until' ? 'Up to ' : ''}${nameOf(file)}:${line}`
}

function isUnderExamples({ lines }: Gherkin, line: number): boolean {
  const last = lines.slice(0, line).findLast(({ is }) => is === 'title')
  return last?.is === 'title' && last.title.kind === 'examples'
}

export function runByTag(): Promise<undefined> {
  return askFor({
    title: `Run by tag on ${[device.value?.profile?.name ?? 'no profile', ...alsoOn()].join(', ')}`,
    label: 'Tags',
    hint: 'Join tags with and, or and not. With none, the whole suite runs.',
    offers: checked.value?.tags,
    optional: true,
    action: 'Run',
    accept: (tags) => run({ kind: 'tags', tags }, tags || 'The whole suite'),
  })
}

export async function runAgain(): Promise<void> {
  if (shownRun.value) await rerun(shownRun.value.target, shownRun.value.title)
}

/** A part of the run that is shown, on that run's profiles, wherever edits have moved it since. */
export async function rerun(target: RunTarget, name: string): Promise<void> {
  const shown = shownRun.value
  if (!shown) return
  const [moved, title] = await targetNow(shown.id, target, name)
  if (device.value?.profile?.name !== shown.profile) await server.device.choose(shown.profile)
  await run(moved, title, shown.alsoOn ?? [])
}

async function targetNow(id: string, target: RunTarget, name: string): Promise<[RunTarget, title: string]> {
  if (target.kind === 'tags') return [target, name]
  const file = fileNow(target.file)
  if (target.kind === 'feature') return [{ ...target, file }, nameOf(file)]
  const gherkin = gherkinOf(Text.of(await linesNow(file)))
  const source = (await sourcesOf(id))[target.file]
  // A run that kept no text knows only its scenario's name.
  const line =
    source === undefined
      ? gherkin.lines.find((each) => each.is === 'title' && isScenario(each.title) && each.title.rest.trim() === name)
          ?.number
      : await lineNow(id, target.file, target.line)
  const was = source === undefined ? 'title' : gherkinOf(Text.of(source.split('\n'))).lines[target.line - 1]?.is
  if (line === undefined || gherkin.lines[line - 1]?.is !== was)
    throw new Error(
      `The line that "${name}" ran from is no longer in ${file}. Put the cursor on what you mean, and run that.`,
    )
  const title = target.kind === 'scenario' && titleAround(gherkin, line)?.title.rest.trim()
  return [{ ...target, file, line }, title || placeName(target.kind, file, line)]
}

// After a step has passed, the same key runs the next.
on('run', ({ target, status }) => {
  const { state } =
    (target.kind === 'step' && status === 'passed' && target.file === activePath.value && documentAt(target.file)) || {}
  if (!state || target.kind !== 'step' || state.doc.lineAt(state.selection.main.head).number !== target.line) return
  const next = gherkinOf(state.doc)
    .lines.slice(target.line)
    .find(({ is }) => is === 'step' || is === 'title')
  if (next?.is === 'step') void openAt(target.file, next.number, { focus: false })
})

addShortcuts(
  'Running',
  { keys: runKeys.scenario, does: 'Run the scenario at the cursor', run: () => runAt('scenario') },
  { keys: runKeys.step, does: 'Run the step, and go to the next', run: () => runAt('step') },
  { keys: runKeys.until, does: 'Run the scenario up to the cursor', run: () => runAt('until') },
  { keys: runKeys.feature, does: 'Run the feature', run: () => runAt('feature') },
  { keys: 'Alt+T', does: 'Run by tag', run: runByTag },
  { keys: 'Alt+A', does: 'Run the same again', run: runAgain },
  { keys: 'Mod+.', does: 'Stop', run: () => latestRun.value?.status === 'running' && server.runs.stop() },
)
