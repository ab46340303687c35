// Says what the step under the pointer means, and jumps from a step to its locator.
import type { EditorState, Extension } from '@codemirror/state'
import { EditorView, hoverTooltip } from '@codemirror/view'
import { render } from 'preact'
import type { Meaning } from '../../editing/protocol'
import { server } from '../connection'
import { holdsMod } from '../kit/shortcuts'
import { toast } from '../kit/toasts'
import { activePath, openAt } from './documents'
import { stepAt } from './steps-in-text'

export const explaining: Extension = [
  hoverTooltip(
    async ({ state }, pos) => {
      const meaning = await meaningAt(state, pos).catch(() => undefined)
      if (!meaning?.says && !meaning?.code) return null
      const dom = document.createElement('div')
      render(<Explanation {...meaning} />, dom)
      return { pos, create: () => ({ dom }) }
    },
    { hoverTime: 450, hideOnChange: true },
  ),
  EditorView.domEventHandlers({
    mousedown(event, view) {
      const pos = holdsMod(event) ? view.posAtCoords(event) : null
      if (pos !== null) void jumpFrom(view.state, pos)
      return pos !== null
    },
  }),
]

/** To the name that the place is in, or else to the step's first. */
export async function jumpFrom(state: EditorState, pos = state.selection.main.head): Promise<void> {
  const { names = [], code } = (await meaningAt(state, pos)) ?? {}
  const { text, from } = state.doc.lineAt(pos)
  const pointed = names.find(({ name }) =>
    text.slice(Math.max(0, pos - from - name.length), pos - from + name.length).includes(name),
  )
  const target = pointed ?? names[0]
  if (target) await openAt(target.file, target.line)
  else
    toast(
      code ? `This step is the suite's own code, at ${code}.` : 'This line names no page, element or method.',
      'warning',
    )
}

async function meaningAt({ doc }: EditorState, pos: number): Promise<Meaning | undefined> {
  const step = stepAt(activePath.value ?? '', doc, doc.lineAt(pos).number)
  return step && server.editing.explain({ ...step, text: step.text.trimEnd() })
}

function Explanation({ says, code, names }: Meaning) {
  return (
    <div class="explanation">
      <p>
        {says ? (
          says.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))
        ) : (
          <>
            Defined at <code>{code}</code>
          </>
        )}
      </p>
      {names.map(({ name, file, line, excerpt }) => (
        <div key={name}>
          {excerpt.length > 0 && <pre>{excerpt.join('\n')}</pre>}
          <button class="link" onClick={() => openAt(file, line)}>
            {file}:{line}
          </button>
        </div>
      ))}
    </div>
  )
}
