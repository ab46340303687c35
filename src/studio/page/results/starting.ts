// Starts runs from the editor's cursor, or by tag. What runs is what is on the disk, so it is saved first.
import { Text } from '@codemirror/state'
import type { RunTarget } from '../../running/protocol'
import { on, server } from '../connection'
import { checked } from '../editor/checking'
import { activePath, documentAt, openAt, saveAll } from '../editor/documents'
import { gherkinOf, titleAround } from '../editor/gherkin-lines'
import { askFor } from '../kit/dialog'
import { addShortcuts } from '../kit/shortcuts'
import { toast } from '../kit/toasts'
import { showPanel } from '../shell/layout'
import { isFeature, nameOf } from '../suite'
import { latestRun, shownRun } from './run-state'

export const runKeys = { step: 'Alt+Enter', scenario: 'Mod+Enter', feature: 'Mod+Shift+Enter' }

async function run(target: RunTarget, title: string): Promise<void> {
  await saveAll()
  await server.runs.start(target, title)
  showPanel('results')
}

/** In the feature that is in front, at the cursor unless a line is given. */
export async function runAt(kind: keyof typeof runKeys, number?: number): Promise<void> {
  const { path: file, state } = documentAt(activePath.value) ?? {}
  if (!file || !state || !isFeature(file)) return toast('Open a feature to run it.', 'warning')
  const line = number ?? state.doc.lineAt(state.selection.main.head).number
  const gherkin = gherkinOf(state.doc)
  const { title } = titleAround(gherkin, kind === 'feature' ? 0 : line) ?? {}
  if (kind === 'step') {
    if (gherkin.lines[line - 1]?.is !== 'step' && !/\.md$/i.test(file))
      return toast('Put the cursor on a step to run it.', 'warning')
    return run({ kind, file, line }, `${nameOf(file)}:${line}`)
  }
  if (kind === 'feature' || title?.kind === 'feature') return run({ kind: 'feature', file }, nameOf(file))
  return run({ kind, file, line }, title?.rest.trim() || `${nameOf(file)}:${line}`)
}

export function runByTag(): Promise<undefined> {
  return askFor({
    title: 'Run by tag',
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

/** Edits may have moved a scenario since it ran, so it is found by its name. Else the run is named after its line. */
export async function rerun(target: RunTarget, name: string): Promise<void> {
  if (target.kind !== 'scenario') return run(target, name)
  const { file } = target
  const gherkin = gherkinOf(documentAt(file)?.state.doc ?? Text.of((await server.files.read(file)).text.split('\n')))
  const there = titleAround(gherkin, target.line)?.title.rest.trim()
  const moved = gherkin.lines.find(
    (line) => there !== name && line.is === 'title' && line.title.kind !== 'feature' && line.title.rest.trim() === name,
  )
  return moved ? run({ ...target, line: moved.number }, name) : run(target, there || name)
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
  { keys: runKeys.feature, does: 'Run the feature', run: () => runAt('feature') },
  { keys: 'Alt+T', does: 'Run by tag', run: runByTag },
  { keys: 'Alt+A', does: 'Run the same again', run: runAgain },
  { keys: 'Mod+.', does: 'Stop', run: () => latestRun.value?.status === 'running' && server.runs.stop() },
)
