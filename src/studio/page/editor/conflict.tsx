// Shows a file that was changed both here and on the disk, and lets the user keep either, both or a blend.
import { MergeView } from '@codemirror/merge'
import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { FileText } from '../../files/protocol'
import { failedFor, server } from '../connection'
import { Icon } from '../kit/icon'
import { toast } from '../kit/toasts'
import { nameOf } from '../suite'
import { adopt, documentAt, documents, openAt, replaceText, save } from './documents'
import { plainEditing } from './set-up'

export function Conflict({ path, theirs }: { path: string; theirs: FileText }) {
  const holder = useRef<HTMLDivElement>(null)
  const mine = (): string => documentAt(path)?.state.doc.toString() ?? ''
  useLayoutEffect(() => {
    const follow = EditorView.updateListener.of(
      ({ docChanged, state }) => docChanged && replaceText(path, state.doc.toString()),
    )
    const view = new MergeView({
      a: { doc: theirs.text, extensions: [plainEditing(path, 'On the disk'), EditorState.readOnly.of(true)] },
      b: {
        doc: mine(),
        selection: documentAt(path)?.state.selection,
        extensions: [plainEditing(path, 'Yours'), follow],
      },
      parent: holder.current as HTMLElement,
      revertControls: 'a-to-b',
      renderRevertControl: () =>
        Object.assign(document.createElement('button'), { textContent: '→', title: "Take the disk's lines" }),
      collapseUnchanged: { margin: 3 },
    })
    // The editor that had the focus has just gone, perhaps in the middle of a word.
    if (document.activeElement === document.body) view.b.focus()
    // The recorder may add a step meanwhile.
    const stop = documents.subscribe(() => {
      const { doc } = view.b.state
      if (documentAt(path)?.theirs && doc.toString() !== mine())
        view.b.dispatch({ changes: { from: 0, to: doc.length, insert: mine() } })
    })
    return () => {
      stop()
      view.destroy()
    }
  }, [path, theirs.version])

  // The focus goes back to the editor, where Undo works.
  const settle = (): void => {
    adopt(path, theirs)
    void openAt(path)
  }
  const takeTheirs = (): void => {
    settle()
    toast('Undo brings your text back.')
  }
  const saveMine = async (): Promise<void> => {
    const text = mine()
    settle()
    replaceText(path, text)
    await save(path)
    toast('Saved. Undo brings back what was on the disk.')
  }
  const keepBoth = async (): Promise<void> => {
    const copy = await saveBeside(path, mine())
    settle()
    toast(`Your text is in ${copy}.`)
  }
  return (
    <div class="conflict">
      <div class="notice" role="alert">
        <Icon name="warning" />
        <p class="grow">
          <strong>{nameOf(path)}</strong> was changed on the disk while you edited it. Nothing has been overwritten.
        </p>
        <div class="actions">
          <button class="button" onClick={takeTheirs}>
            Use the disk's
          </button>
          <button class="button" onClick={saveMine}>
            Save yours
          </button>
          <button class="button primary" onClick={keepBoth}>
            Keep both files
          </button>
        </div>
      </div>
      <div class="sides heading">
        <span>On the disk</span>
        <span>Yours, which you can edit</span>
      </div>
      <div class="code scroll" ref={holder} />
    </div>
  )
}

async function saveBeside(path: string, text: string, count = 1): Promise<string> {
  const copy = path.replace(/(\.feature)?\.\w+$/i, `-mine${count > 1 ? `-${count}` : ''}$&`)
  return server.files.write(copy, text).then(
    () => copy,
    (error: unknown) =>
      failedFor(error, 'exists') ? saveBeside(path, text, count + 1) : Promise.reject(error as Error),
  )
}
