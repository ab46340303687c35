// Has the suite checked as the user types, unsaved texts included, and marks the findings in the open files.
import { type Diagnostic, setDiagnostics } from '@codemirror/lint'
import type { Text } from '@codemirror/state'
import type { Checked, Finding } from '../../editing/protocol'
import { link, on, server, whenConnected } from '../connection'
import { atom } from '../kit/atom'
import { documents, drafts, edit } from './documents'

export const checked = atom<Checked | undefined>(undefined)

export function countsOf(findings: readonly Finding[] = []): { errors: number; warnings: number } {
  const warnings = findings.filter(({ warning }) => warning).length
  return { errors: findings.length - warnings, warnings }
}

let texts: readonly (readonly [string, Text])[] = []
let timer: ReturnType<typeof setTimeout> | undefined
let state: 'idle' | 'checking' | 'outdated' = 'idle'

function checkSoon(): void {
  if (state !== 'idle') return void (state = 'outdated')
  clearTimeout(timer)
  timer = setTimeout(check, 300)
}

async function check(): Promise<void> {
  if (link.value !== 'open') return
  state = 'checking'
  const result = await server.editing
    .check(drafts())
    .catch((error: Error): Checked => ({ tags: [], findings: [{ warning: false, cause: error.message, remedy: '' }] }))
  const isCurrent = state === 'checking'
  state = 'idle'
  if (!isCurrent) return checkSoon()
  if (link.value === 'open') checked.set(result)
  for (const [path, doc] of texts) mark(path, doc)
}

function mark(path: string, doc: Text): void {
  const open = documents.value.find((each) => each.path === path)
  const diagnostics = (checked.value?.findings ?? []).flatMap(({ at, cause, remedy, warning }): Diagnostic | [] => {
    if (at?.file !== path) return []
    const line = doc.line(Math.min(at.line, doc.lines))
    const to = line.from + line.text.trimEnd().length
    const from = Math.min(line.from + at.column - 1, to)
    return { from, to, severity: warning ? 'warning' : 'error', message: `${cause}\n${remedy}` }
  })
  if (open) edit(path, setDiagnostics(open.state, diagnostics))
}

documents.subscribe(() => {
  const before = new Map(texts)
  texts = documents.value.map(({ path, state }) => [path, state.doc])
  if (before.size !== texts.length || texts.some(([path, doc]) => before.get(path) !== doc)) checkSoon()
})
on('files', checkSoon)
whenConnected(check)
