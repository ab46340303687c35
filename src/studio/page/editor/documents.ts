// The open files: each one's text in the editor, and how that stands to the disk.
import { isolateHistory } from '@codemirror/commands'
import { EditorState, Text, type TransactionSpec } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import type { Drafts, FileText } from '../../files/protocol'
import { failedFor, link, on, server, whenConnected } from '../connection'
import { atom } from '../kit/atom'
import { choose } from '../kit/dialog'
import { isPicture, nameOf } from '../suite'

export interface Document {
  readonly path: string
  readonly state: EditorState
  /** What the text was edited from. Absent once the file is gone from the disk. */
  readonly base?: FileText & { readonly doc: Text }
  /** What the disk held when the file went. */
  readonly gone?: Text
  /** What another program has saved over `base`, while there were unsaved changes here. */
  readonly theirs?: FileText
}

export const documents = atom<readonly Document[]>([])
/** A document's path, or a picture's. */
export const activePath = atom<string | undefined>(undefined)

/** Set once, by the editor, whose extensions in turn use the documents. */
export const editor: { view?: EditorView; stateOf(path: string, text: string): EditorState } = {
  stateOf: (_, doc) => EditorState.create({ doc }),
}

export function documentAt(path: string | undefined): Document | undefined {
  return documents.value.find((each) => each.path === path)
}

export function isUnsaved({ state, base, gone }: Document): boolean {
  return !(base?.doc ?? gone)?.eq(state.doc)
}

/** The unsaved texts of the files that are on the disk. */
export function drafts(): Drafts {
  return documents.value
    .filter((open) => open.base && isUnsaved(open))
    .map(({ path, state }) => [path, state.doc.toString()])
}

export function update(path: string, change: Partial<Document>): void {
  documents.set(documents.value.map((each) => (each.path === path ? { ...each, ...change } : each)))
}

/** Works on a file that is not in front too. */
export function edit(path: string, ...specs: TransactionSpec[]): void {
  const { state } = documentAt(path) ?? {}
  if (state && editor.view?.state === state) editor.view.dispatch(...specs)
  else if (state) update(path, { state: state.update(...specs).state })
}

/** Brings a file to the front, with the cursor at a line if one is given. */
export async function openAt(path: string, line?: number, { column = 0, focus = true } = {}): Promise<void> {
  if (isPicture(path)) return activePath.set(path)
  if (!documentAt(path)) {
    const file = await server.files.read(path)
    const opened = { path, state: editor.stateOf(path, file.text), base: baseOf(file) }
    if (!documentAt(path)) documents.set([...documents.value, opened])
  }
  activePath.set(path)
  const { doc } = (documentAt(path) as Document).state
  if (line !== undefined) {
    const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)))
    const anchor = Math.min(to, from + (column ? column - 1 : text.length - text.trimStart().length))
    edit(path, { selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) })
  }
  if (focus) setTimeout(() => document.querySelector('dialog[open]') ?? editor.view?.focus())
}

/** Throws if it is not saved. A conflict is then in front. */
export function save(path: string): Promise<void> {
  return inTurn(async () => {
    const open = documentAt(path)
    if (!open || (open.base && !isUnsaved(open))) return
    try {
      update(path, {
        base: baseOf(await server.files.write(path, open.state.doc.toString(), open.base?.version)),
        theirs: undefined,
      })
    } catch (error) {
      if (failedFor(error, 'conflict', 'exists')) await compare(path).then(() => activePath.set(path))
      throw error
    }
  })
}

export async function saveAll(): Promise<void> {
  // A file that was deleted comes back only when the user saves it by name.
  for (const { path, base } of documents.value) if (base) await save(path)
}

export async function close(path: string): Promise<void> {
  const open = documentAt(path)
  if (open && isUnsaved(open)) {
    const answer = await choose(
      `Save ${nameOf(path)}?`,
      'It has changes that are not on the disk.',
      'Discard changes',
      'Save',
    )
    if (!answer) return
    if (answer === 'Save') await save(path)
  }
  const index = documents.value.findIndex((each) => each.path === path)
  documents.set(documents.value.filter((each) => each.path !== path))
  if (activePath.value === path) activePath.set((documents.value[index] ?? documents.value.at(-1))?.path)
}

/** Takes what is on the disk. Undo brings back what the editor held. */
export function adopt(path: string, file: FileText): void {
  replaceText(path, file.text)
  update(path, { base: baseOf(file), theirs: undefined })
}

/** Only the part that differs, so that the cursor and the marks stay where they are. */
export function replaceText(path: string, text: string): void {
  const old = documentAt(path)?.state.doc.toString() ?? text
  let [from, tail] = [0, 0]
  const shorter = Math.min(old.length, text.length)
  while (from < shorter && old[from] === text[from]) from++
  while (from + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++
  const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) }
  if (old !== text) edit(path, { changes, annotations: isolateHistory.of('full') })
}

function baseOf(file: FileText): Document['base'] {
  return { ...file, doc: Text.of(file.text.split('\n')) }
}

let queue: Promise<unknown> = Promise.resolve()

/** Or else the news of a save could be taken for another program's, before the save has answered. */
function inTurn(work: () => Promise<void>): Promise<void> {
  const done = queue.then(work)
  queue = done.catch(() => undefined)
  return done
}

async function compare(path: string): Promise<void> {
  const file = await server.files.read(path).catch((error: unknown) => {
    if (!failedFor(error, 'missing')) throw error
  })
  const open = documentAt(path)
  if (!open) return
  if (!file) update(path, { base: undefined, gone: open.base?.doc ?? open.gone, theirs: undefined })
  else if (file.version === open.base?.version) update(path, { theirs: undefined })
  else if ((open.base && !isUnsaved(open)) || file.text === open.state.doc.toString()) adopt(path, file)
  else if (file.text === open.base?.text) update(path, { base: baseOf(file), theirs: undefined })
  else update(path, { theirs: file })
}

function compareAll(paths: readonly string[]): void {
  for (const path of paths) if (documentAt(path)) void inTurn(() => compare(path))
}

on('files', compareAll)
on('renamed', ({ from, to }) => {
  const wasActive = activePath.value === from
  update(from, { path: to })
  if (wasActive) activePath.set(to)
})
whenConnected(() => compareAll(documents.value.map(({ path }) => path)))
// Not every disk tells of its changes.
addEventListener('focus', () => link.value === 'open' && compareAll(documents.value.map(({ path }) => path)))
addEventListener('beforeunload', (event) => documents.value.some(isUnsaved) && event.preventDefault())
