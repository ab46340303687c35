// The middle of the page: the file in front, or what stands in its place.
import './editor.css'
import './reopening'
import { nextDiagnostic } from '@codemirror/lint'
import { EditorState, type StateEffect } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks'
import { server } from '../connection'
import { useAtom } from '../kit/atom'
import { Icon } from '../kit/icon'
import { addShortcuts } from '../kit/shortcuts'
import { isPicture, isYaml } from '../suite'
import { completing } from './completing'
import { Conflict } from './conflict'
import { activePath, close, documentAt, documents, editor, openAt, save, saveAll, update } from './documents'
import { explaining, jumpFrom } from './explaining'
import { FileTabs } from './file-tabs'
import { runGutter } from './run-gutter'
import { plainEditing } from './set-up'
import { Welcome } from './welcome'

export function EditorPane() {
  useAtom(documents)
  const path = useAtom(activePath)
  const open = documentAt(path)
  return (
    <section class="editor-pane" aria-label="Editor">
      <FileTabs />
      {open && !open.base && !open.theirs && (
        <div class="notice" role="alert">
          <Icon name="warning" />
          <p class="grow">This file is gone from the disk. Its text is still here.</p>
          <button class="button" onClick={() => save(open.path)}>
            Save it again
          </button>
        </div>
      )}
      {open?.theirs ? (
        <Conflict path={open.path} theirs={open.theirs} />
      ) : open ? (
        <Code key={open.path} path={open.path} />
      ) : path && isPicture(path) ? (
        <Picture path={path} />
      ) : (
        <Welcome />
      )}
    </section>
  )
}

/** Where each file was scrolled to when it was left, and where its cursor was. */
const scrolls = new Map<string, readonly [EditorState['selection'], StateEffect<unknown>]>()

function Code({ path }: { path: string }) {
  const holder = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const { state } = documentAt(path) ?? {}
    const [selection, scroll] = scrolls.get(path) ?? []
    const view = (editor.view = new EditorView({
      state,
      parent: holder.current as HTMLElement,
      scrollTo:
        selection === state?.selection
          ? scroll
          : EditorView.scrollIntoView(state?.selection.main ?? 0, { y: 'center' }),
      dispatchTransactions(transactions) {
        view.update(transactions)
        update(path, { state: view.state })
      },
    }))
    return () => {
      scrolls.set(path, [view.state.selection, view.scrollSnapshot()])
      view.destroy()
      if (editor.view === view) editor.view = undefined
    }
  }, [])
  return <div class="code" ref={holder} />
}

function Picture({ path }: { path: string }) {
  const [image, setImage] = useState<string>()
  useEffect(() => void server.files.picture(path).then(setImage), [path])
  return <div class="empty picture">{image && <img src={image} alt={path} />}</div>
}

function turn(by: number): unknown {
  const paths = documents.value.map(({ path }) => path)
  const next = paths.at((paths.indexOf(activePath.value ?? '') + by) % paths.length)
  return next && openAt(next)
}

editor.stateOf = (path, doc) =>
  EditorState.create({
    doc,
    extensions: [plainEditing(path, 'Text of the file'), completing, explaining, isYaml(path) ? [] : runGutter],
  })

addShortcuts(
  'Files',
  { keys: 'Mod+S', does: 'Save all', run: () => save(activePath.value ?? '').then(saveAll) },
  { keys: 'Alt+W', does: 'Close the file', run: () => close(activePath.value ?? '') },
  { keys: 'Alt+PageDown', does: 'Next open file', run: () => turn(1) },
  { keys: 'Alt+PageUp', does: 'Previous open file', run: () => turn(-1) },
)
addShortcuts(
  'Editor',
  { keys: 'Ctrl+Space', does: 'Offer steps and names' },
  { keys: 'Tab', does: 'Take the first offer' },
  { keys: 'Mod+D', does: "Go to the step's locator", run: () => editor.view && jumpFrom(editor.view.state) },
  { keys: 'Mod+Click', does: 'The same, with the mouse' },
  { keys: 'F8', does: 'Next problem in the file', run: () => editor.view && nextDiagnostic(editor.view) },
  { keys: 'Mod+F', does: 'Find and replace' },
  { keys: 'Mod+/', does: 'Turn lines into comments' },
  { keys: 'Esc+Tab', does: 'Move the focus out of the editor' },
)
