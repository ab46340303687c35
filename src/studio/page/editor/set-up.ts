// What CodeMirror is given for a feature and for a locator file.
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands'
import { yaml } from '@codemirror/lang-yaml'
import { HighlightStyle, indentService, syntaxHighlighting } from '@codemirror/language'
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search'
import { EditorState, type Extension } from '@codemirror/state'
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { isYaml } from '../suite'
import { gherkinColours } from './gherkin-colours'
import { gherkinOf } from './gherkin-lines'

/** Enough to read and type, as on either side of a conflict. */
export function plainEditing(path: string, label: string): Extension {
  return [
    EditorView.cspNonce.of(document.querySelector('script')?.nonce ?? ''),
    EditorView.contentAttributes.of({ 'aria-label': label }),
    EditorView.lineWrapping,
    EditorState.allowMultipleSelections.of(true),
    lineNumbers(),
    history(),
    drawSelection(),
    highlightSpecialChars(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSelectionMatches(),
    closeBrackets(),
    search({ top: true }),
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap, indentWithTab]),
    isYaml(path)
      ? [yaml(), syntaxHighlighting(yamlColours)]
      : /\.md$/i.test(path)
        ? []
        : [gherkinColours, gherkinData, underTitles],
  ]
}

const gherkinData = EditorState.languageData.of(() => [
  { commentTokens: { line: '#' }, closeBrackets: { brackets: ['"'] } },
])

/** A new line goes one level below a title, and otherwise stays level with the line before it. */
const underTitles = indentService.of(({ state: { doc }, simulatedBreak, unit }) => {
  if (simulatedBreak === null) return undefined
  const { number, to } = doc.lineAt(simulatedBreak)
  const line = gherkinOf(doc).lines[number - 1]
  return line?.is === 'title' && simulatedBreak === to ? line.indent + unit : undefined
})

const yamlColours = HighlightStyle.define([
  { tag: tags.propertyName, class: 'code-key' },
  { tag: [tags.string, tags.content], class: 'code-string' },
  { tag: [tags.labelName, tags.typeName], class: 'code-hole' },
  { tag: [tags.comment, tags.punctuation, tags.meta], class: 'code-comment' },
])
