// Offers what may be typed next: keywords, tags, steps and names in a feature, and keys too in a locator file.
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  completionStatus,
  currentCompletions,
  hasNextSnippetField,
  nextSnippetField,
  selectedCompletionIndex,
  setSelectedCompletion,
  snippet,
  startCompletion,
} from '@codemirror/autocomplete'
import { type Extension, Prec } from '@codemirror/state'
import { type EditorView, keymap } from '@codemirror/view'
import { pageKeys } from '../../../suite/keys'
import { titleKinds, usual } from '../../../suite/features/keywords'
import type { Shape } from '../../../suite/shapes'
import { server } from '../connection'
import { isYaml } from '../suite'
import { checked } from './checking'
import { activePath } from './documents'
import { gherkinOf } from './gherkin-lines'
import { keysAbove, type PlacedStep, stepAt } from './steps-in-text'

export const completing: Extension = [
  // With an option chosen from the start, Enter would put it in the place of a step that is typed in full.
  autocompletion({
    override: [options],
    selectOnOpen: false,
    interactionDelay: 0,
    icons: false,
    optionClass: ({ type }) => `option-${type}`,
  }),
  Prec.highest(
    keymap.of([
      {
        key: 'Tab',
        run: (view) =>
          acceptFirst(view) || (hasNextSnippetField(view.state) && nextSnippetField(view) && offerNames(view)),
      },
      { key: 'Enter', run: leaveQuotes },
    ]),
  ),
]

function acceptFirst(view: EditorView): boolean {
  if (currentCompletions(view.state).length === 0) return false
  if (selectedCompletionIndex(view.state) === null) view.dispatch({ effects: setSelectedCompletion(0) })
  acceptCompletion(view)
  return true
}

/** Moves past a step's last quote, and leaves the key to whatever comes next. */
function leaveQuotes(view: EditorView): false {
  const { doc, selection } = view.state
  const { head, empty } = selection.main
  const { to, number } = doc.lineAt(head)
  if (empty && /^["”」]\s*$/.test(doc.sliceString(head, to)) && stepAt(activePath.value ?? '', doc, number))
    view.dispatch({ selection: { anchor: to } })
  return false
}

function options(context: CompletionContext): Promise<CompletionResult | null> | CompletionResult | null {
  const { doc } = context.state
  const [path = '', line] = [activePath.value, doc.lineAt(context.pos)]
  const before = line.text.slice(0, context.pos - line.from)
  const step = stepAt(path, doc, line.number)
  if (step && context.pos >= step.from) return stepOptions(context, step)
  const word = context.matchBefore(/[@\p{L}\p{N}_:-]*/u)
  if (!word || (word.text === '' && !context.explicit)) return null
  const found = isYaml(path)
    ? keyOptions(keysAbove(doc, line.number), before.slice(0, word.from - line.from))
    : keywordOptions(context, before)
  return { from: word.from, options: found }
}

async function stepOptions({ pos, explicit }: CompletionContext, step: PlacedStep): Promise<CompletionResult | null> {
  const text = step.text.slice(0, pos - step.from)
  const found = await server.editing.complete({ ...step, text }, step.language).catch(() => undefined)
  if (!found) return null
  const isPhrase = found.options.some(({ kind }) => kind === 'step')
  // A phrase replaces what has been typed, which would take the values with it.
  if (isPhrase && (/["“「$]/.test(text.slice(found.from)) || (!explicit && step.text.slice(text.length).trim() !== '')))
    return null
  const rest = isPhrase ? '' : (/^[^"”」]*(?=["”」])/.exec(step.text.slice(text.length))?.[0] ?? '')
  const options = found.options.map(({ kind, label, template, detail, info, near }, index): Completion => ({
    ...{
      label,
      detail,
      info,
      type: kind,
      boost: near || kind === 'own' ? 1 : 0,
      sortText: String(index).padStart(5, '0'),
    },
    apply(view, completion, from, to) {
      // A last, empty field lets Tab leave the last quotes.
      snippet(`${template ?? label.replace(/[{}]/g, '\\$&')}\${}`)(view, completion, from, to + rest.length)
      if (isPhrase) offerNames(view)
      else if (!template) leaveQuotes(view)
    },
  }))
  return { from: step.from + found.from, options, validFor: isPhrase ? /^[^"“「$,，]*$/ : /^[^"”」]*$/ }
}

/** Between empty quotes. */
function offerNames(view: EditorView): true {
  const { head } = view.state.selection.main
  if (view.state.sliceDoc(head - 1, head + 1) === '""' && !completionStatus(view.state)) startCompletion(view)
  return true
}

function keywordOptions({ state }: CompletionContext, before: string): Completion[] {
  if (/^\s*@/.test(before)) {
    const tags = new Set([...(checked.value?.tags ?? []), '@android', '@ios', '@web'])
    return /@\S*$/.test(before) ? [...tags].map((label) => ({ label, type: 'tag' })) : []
  }
  if (!/^\s*\p{L}*$/u.test(before)) return []
  const { keywords } = gherkinOf(state.doc)
  const steps = (['given', 'when', 'then', 'and', 'but'] as const).map((kind): Completion => {
    const insert = usual(kind, keywords)
    const apply: Completion['apply'] = (view, _, from, to) => {
      view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } })
      startCompletion(view)
    }
    return { label: insert.trim(), type: 'keyword', boost: 1, apply }
  })
  return [
    ...steps,
    ...titleKinds.map((kind) => ({
      label: `${usual(kind, keywords)}:`,
      apply: `${usual(kind, keywords)}: `,
      type: 'keyword',
    })),
  ]
}

/** `before` is the line up to the word, which may have opened maps of its own: `submit: { android: { `. */
function keyOptions(above: readonly string[], before: string): Completion[] {
  if (!/(^|[{,])\s*$/.test(before)) return []
  const open = before.replace(/"[^"]*"|'[^']*'/g, '').replace(/\{[^{}]*\}/g, '')
  const path = [...above, ...[...open.matchAll(/([^\s{,:][^{,:]*):\s*\{/g)].map(([, key = '']) => key)]
  const forms = (shape: Shape | undefined): Exclude<Shape, string>[] =>
    typeof shape !== 'object' ? [] : 'either' in shape ? shape.either.flatMap(forms) : [shape]
  const shapes = path.reduce(
    (outer, key) =>
      outer.flatMap((shape) =>
        forms('mapOf' in shape ? shape.mapOf : 'keys' in shape ? shape.keys[key]?.holds : undefined),
      ),
    forms({ keys: pageKeys }),
  )
  const keys = shapes.flatMap((shape) => ('keys' in shape ? Object.entries(shape.keys) : []))
  return keys.map(([label, { meaning }]) => ({ label, apply: `${label}: `, info: meaning, type: 'keyword' }))
}
