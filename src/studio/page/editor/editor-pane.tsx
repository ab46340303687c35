// The middle of the page: the open files' tabs, and the one in front.
import './editor.css'
import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { useAtom } from '../kit/atom'
import { addShortcuts } from '../kit/shortcuts'
import { activePath, documentAt, documents, editor, saveAll, update } from './documents'
import { plainEditing } from './set-up'

export function EditorPane() {
  useAtom(documents)
  const open = documentAt(useAtom(activePath))
  const holder = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    if (!open) return undefined
    const view = (editor.view = new EditorView({
      state: documentAt(open.path)?.state,
      parent: holder.current as HTMLElement,
      dispatchTransactions(transactions) {
        view.update(transactions)
        update(open.path, { state: view.state })
      },
    }))
    return () => view.destroy()
  }, [open?.path])
  return (
    <section class="editor-pane">
      <div class="code" ref={holder} />
    </section>
  )
}

editor.stateOf = (path, doc) => EditorState.create({ doc, extensions: plainEditing(path, 'Editor') })
addShortcuts('Files', { keys: 'Mod+S', does: 'Save', run: saveAll })
