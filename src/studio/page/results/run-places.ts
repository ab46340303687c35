// Where the files and lines that a run names are now, after the edits and renames since.
import type { Sources } from '../../running/protocol'
import { on, server } from '../connection'
import { documentAt, openAt } from '../editor/documents'
import { movedLines } from '../editor/moved-lines'
import { toast } from '../kit/toasts'
import { isListed } from '../suite'

export function sourcesOf(run: string): Promise<Sources> {
  if (last?.run !== run) last = { run, sources: server.runs.sources(run).catch(() => ({})) }
  return last.sources
}

export function fileNow(file: string): string {
  return isListed(file) ? file : (renames.get(file) ?? file)
}

export async function linesNow(file: string): Promise<string[]> {
  const path = fileNow(file)
  return documentAt(path)?.state.doc.toJSON() ?? (await server.files.read(path)).text.split('\n')
}

/** Undefined for a line that is gone. A run that kept no text of the file is taken at its word. */
export async function lineNow(run: string, file: string, line: number): Promise<number | undefined> {
  const source = (await sourcesOf(run))[file]
  return source === undefined ? line : movedLines(source.split('\n'), await linesNow(file))(line)?.line
}

export async function openAsRun(
  run: string,
  file: string,
  line: number,
  options?: Parameters<typeof openAt>[2],
): Promise<void> {
  const now = await lineNow(run, file, line)
  if (now === undefined) toast(`That line is no longer in ${fileNow(file)}.`, 'warning')
  await openAt(fileNow(file), now, options)
}

let last: { readonly run: string; readonly sources: Promise<Sources> } | undefined
const renames = new Map<string, string>()

on('renamed', ({ from, to }) => {
  for (const [first, latest] of renames) if (latest === from) renames.set(first, to)
  renames.set(from, to)
})
