// Adds recorded steps to the scenario that the cursor is in.
import { isolateHistory } from '@codemirror/commands'
import { EditorView } from '@codemirror/view'
import { usual } from '../../../suite/features/keywords'
import { useAtom } from '../kit/atom'
import { activePath, documentAt, documents, edit, save } from './documents'
import { type Gherkin, type GherkinLine, gherkinOf, isScenario, titleAround } from './gherkin-lines'

export interface RecordingPlace {
  readonly file: string
  /** Gherkin's code, such as `en` or `zh-CN`. */
  readonly language: string
  /** Absent when the first step will start a new one. */
  readonly scenario?: string
}

/** In the feature that was last in front. Undefined when none is open. */
export function recordingPlace(): RecordingPlace | undefined {
  const place = placeOf()
  const name = place?.scenario && (place.scenario.title.rest.trim() || place.scenario.title.keyword)
  return place && { file: place.path, language: place.gherkin.keywords.language, scenario: name }
}

export function useRecordingPlace(): RecordingPlace | undefined {
  useAtom(documents)
  useAtom(activePath)
  return recordingPlace()
}

/** Picks the keyword, puts the step last in the scenario, and saves. One undo takes it out again. */
export async function appendStep(kind: 'given' | 'when' | 'then', text: string): Promise<void> {
  const place = placeOf()
  if (!place) throw new Error('Open a feature to record into.')
  const { path, doc, gherkin, scenario } = place
  const { keywords, lines } = gherkin
  const own = scenario ? linesOf(gherkin, scenario) : []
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
    margin + usual(before === kind ? 'and' : kind, keywords) + text,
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
  await save(path)
}

let feature: string | undefined
activePath.subscribe(() => (feature = /\.feature$/i.test(activePath.value ?? '') ? activePath.value : feature))

function placeOf() {
  const open = documentAt(feature)
  if (!open) return undefined
  const { doc, selection } = open.state
  const gherkin = gherkinOf(doc)
  const title = titleAround(gherkin, doc.lineAt(selection.main.head).number)
  const takesSteps = title && (isScenario(title.title) || title.title.kind === 'background')
  return { path: open.path, doc, gherkin, scenario: takesSteps ? title : emptyLast(gherkin) }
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
