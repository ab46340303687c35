// Adds recorded steps to the scenario that the cursor is in.
import { isolateHistory } from '@codemirror/commands'
import type { Text } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { usual } from '../../../suite/features/keywords'
import { useAtom } from '../kit/atom'
import { activePath, documentAt, documents, edit, openAt, save } from './documents'
import { type Gherkin, type GherkinLine, gherkinOf, isScenario, titleAround } from './gherkin-lines'
import { movedLines } from './moved-lines'

export interface RecordingPlace {
  readonly file: string
  /** Gherkin's code, such as `en` or `zh-CN`. */
  readonly language: string
  /** Absent when the first step will start a new one. */
  readonly scenario?: string
  /** The line that the next step follows, where that is not the scenario's last. */
  readonly after?: number
}

/** In the feature that was last in front. Undefined when none is open. */
export function recordingPlace(): RecordingPlace | undefined {
  const place = placeOf()
  const name = place?.scenario && (place.scenario.title.rest.trim() || place.scenario.title.keyword)
  return place && { file: place.path, language: place.gherkin.keywords.language, scenario: name, after: place.after }
}

export function useRecordingPlace(): RecordingPlace | undefined {
  useAtom(documents)
  useAtom(activePath)
  return recordingPlace()
}

/** The lines that were added, in the text as it then was. */
export interface Added {
  readonly path: string
  readonly doc: Text
  readonly first: number
  readonly last: number
}

type Kind = 'given' | 'when' | 'then'

/** Picks the keywords, puts the steps after the one at the cursor or else last in the scenario, and saves. */
export async function appendSteps(news: readonly { kind: Kind; text: string }[]): Promise<Added> {
  const place = placeOf()
  if (!place) throw new Error('Open a feature to record into.')
  const { path, doc, gherkin, scenario, own } = place
  const { keywords, lines } = gherkin
  const steps = own.filter((line) => line.is === 'step')
  const before = steps.findLast(({ step }) => step.kind !== 'and' && step.kind !== 'but')?.step.kind
  const last = own.at(-1) ?? lines.findLast(({ is }) => is !== 'blank')
  const indent = (line: GherkinLine): string => doc.line(line.number).text.slice(0, line.indent)
  const margin = steps[0] ? indent(steps[0]) : `${scenario ? indent(scenario) : '  '}  `
  const name = keywords.language.startsWith('zh') ? '录制的场景' : 'Recorded scenario'
  const added = [
    ...(lines.some(({ is }) => is === 'title')
      ? []
      : [`${usual('feature', keywords)}: ${path.replace(/^.*\/|\..*$/g, '')}`]),
    ...(scenario ? [] : ['', `  ${usual('scenario', keywords)}: ${name}`]),
    ...news.map(
      ({ kind, text }, at) => margin + usual((news[at - 1]?.kind ?? before) === kind ? 'and' : kind, keywords) + text,
    ),
  ]
  const from = last ? doc.line(last.number).to : 0
  const insert = (last ? '\n' : '') + added.join('\n')
  const anchor = from + insert.length
  edit(path, {
    changes: { from, insert: from === doc.length ? `${insert}\n` : insert },
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor),
    annotations: isolateHistory.of('full'),
  })
  const after = documentAt(path)?.state.doc ?? doc
  await save(path)
  const end = after.lineAt(anchor).number
  return { path, doc: after, first: end - news.length + 1, last: end }
}

/** The text is as they left it, and the next step would follow them. */
export function isUntouched({ doc, last }: Added): boolean {
  const place = placeOf()
  return place?.doc === doc && place.own.at(-1)?.number === last
}

/** Wherever edits have moved them. Lines that are gone already are passed over. */
export async function removeSteps({ path, doc, first, last }: Added): Promise<void> {
  await openAt(path, undefined, { focus: false })
  const now = documentAt(path)?.state.doc ?? doc
  const moved = movedLines(doc.toJSON(), now.toJSON())
  const lines = Array.from({ length: last - first + 1 }, (_, at) => moved(first + at)).flatMap((each) => each ?? [])
  if (lines.some(({ isEdited }) => isEdited))
    throw new Error('That step has been edited since it was recorded. Take it out by hand.')
  const changes = lines.map(({ line }) => ({ from: Math.max(now.line(line).from - 1, 0), to: now.line(line).to }))
  if (changes[0])
    edit(path, { changes, selection: { anchor: changes[0].from }, annotations: isolateHistory.of('full') })
  await save(path)
}

let feature: string | undefined
activePath.subscribe(() => (feature = /\.feature$/i.test(activePath.value ?? '') ? activePath.value : feature))

function placeOf() {
  const open = documentAt(feature)
  if (!open) return undefined
  const { doc, selection } = open.state
  const gherkin = gherkinOf(doc)
  const cursor = doc.lineAt(selection.main.head).number
  const title = titleAround(gherkin, cursor)
  const takesSteps = title && (isScenario(title.title) || title.title.kind === 'background')
  const scenario = takesSteps ? title : emptyLast(gherkin)
  const all = scenario ? linesOf(gherkin, scenario) : []
  const steps = all.filter(({ is }) => is === 'step')
  // A step's table or doc string stays with it.
  const next = steps.some(({ number }) => number <= cursor) ? steps.find(({ number }) => number > cursor) : undefined
  const own = next ? all.slice(0, all.indexOf(next)) : all
  return { path: open.path, doc, gherkin, scenario, own, after: next && own.at(-1)?.number }
}

/** A new feature ends in a scenario with no step, which would be a mistake if it stayed so. */
function emptyLast({ lines }: Gherkin): (GherkinLine & { is: 'title' }) | undefined {
  const last = lines.findLast(({ is }) => is === 'title' || is === 'step')
  return last?.is === 'title' && isScenario(last.title) ? last : undefined
}

/** Its title, description and steps, without the examples. */
function linesOf({ lines }: Gherkin, title: GherkinLine): GherkinLine[] {
  const rest = lines.slice(title.number)
  const end = rest.findIndex(({ is }) => is === 'title' || is === 'tags')
  return [title, ...rest.slice(0, end === -1 ? undefined : end).filter(({ is }) => is !== 'blank' && is !== 'comment')]
}
