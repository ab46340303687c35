// The margin of a feature: a button to run each scenario or step, and how each step has just fared.
import { type Extension, RangeSet, StateEffect, StateField } from '@codemirror/state'
import { EditorView, gutter, GutterMarker } from '@codemirror/view'
import { render } from 'preact'
import type { Progress } from '../../running/protocol'
import { Icon } from '../kit/icon'
import { withKeys } from '../kit/shortcuts'
import { fileNow, sourcesOf } from '../results/run-places'
import { latestRun } from '../results/run-state'
import { runAt, runKeys } from '../results/starting'
import { StatusIcon } from '../results/status'
import { documents, edit } from './documents'
import { gherkinOf } from './gherkin-lines'
import { movedLines } from './moved-lines'

type Runnable = 'step' | 'scenario' | 'feature'

class Mark extends GutterMarker {
  constructor(private readonly kind: Runnable | Progress) {
    super()
  }

  override eq(other: Mark): boolean {
    return other.kind === this.kind
  }

  override toDOM(): Node {
    const { kind } = this
    const dom = Object.assign(document.createElement('span'), { className: `run-mark run-${kind}` })
    const isButton = kind === 'step' || kind === 'scenario' || kind === 'feature'
    if (isButton) dom.title = withKeys(`Run this ${kind}`, runKeys[kind])
    render(isButton ? <Icon name={kind === 'step' ? 'step' : 'play'} /> : <StatusIcon status={kind} />, dom)
    return dom
  }
}

const setMarks = StateEffect.define<RangeSet<Mark>>()

/** An edited line loses its mark, since it is no longer what ran. */
const marks = StateField.define<RangeSet<Mark>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, startState, docChanged }) {
    const filter = (from: number): boolean => !changes.touchesRange(from, startState.doc.lineAt(from).to - 1)
    return (
      effects.find((effect) => effect.is(setMarks))?.value ?? (docChanged ? old.update({ filter }).map(changes) : old)
    )
  },
})

export const runGutter: Extension = [
  marks,
  gutter({
    class: 'run-gutter',
    markers: ({ state }) => state.field(marks),
    lineMarker(view, { from }) {
      const kind = kindAt(view, from)
      return kind ? new Mark(kind) : null
    },
    lineMarkerChange: ({ docChanged }) => docChanged,
    domEventHandlers: {
      mousedown(view, { from }, event) {
        const kind = kindAt(view, from)
        if (kind && (event as MouseEvent).detail < 2) void runAt(kind, view.state.doc.lineAt(from).number)
        return kind !== undefined
      },
    },
  }),
]

function kindAt({ state: { doc } }: EditorView, from: number): Runnable | undefined {
  const line = gherkinOf(doc).lines[doc.lineAt(from).number - 1]
  if (line?.is !== 'title') return line?.is === 'step' ? 'step' : undefined
  return line.title.kind === 'feature' ? 'feature' : line.title.kind === 'background' ? undefined : 'scenario'
}

/** A line that ran several times shows the first of these that it had. */
const precedence: readonly Progress[] = ['running', 'failed', 'broken', 'passed']

latestRun.subscribe(async () => {
  const run = latestRun.value
  const sources = run ? await sourcesOf(run.id) : {}
  if (run !== latestRun.value) return
  for (const { path, state } of documents.value) {
    if (!state.field(marks, false)) continue
    const scenarios = run?.scenarios.filter(({ file }) => fileNow(file) === path) ?? []
    const moved = movedLines(
      sources[scenarios[0]?.file ?? '']?.split('\n') ?? [],
      scenarios[0] ? state.doc.toJSON() : [],
    )
    const lines = new Map<number, Progress>()
    for (const wanted of precedence)
      for (const { line, status } of scenarios.flatMap(({ steps }) => steps)) {
        const now = status === wanted && line ? moved(line) : undefined
        if (now && !now.isEdited && !lines.has(now.line)) lines.set(now.line, status)
      }
    const ranges = [...lines].map(([line, status]) => new Mark(status).range(state.doc.line(line).from))
    edit(path, { effects: setMarks.of(RangeSet.of(ranges, true)) })
  }
})
