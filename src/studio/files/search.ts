// Finds words in the suite's features and locator files, in any letter case.
import { literally } from '../../core/text'
import type { Drafts, FileCalls, SearchHit } from './protocol'
import type { FileStore } from './store'

export function search(files: FileStore, words: string, drafts: Drafts = []): ReturnType<FileCalls['search']> {
  const pattern = new RegExp(literally(words), 'iu')
  const unsaved = new Map(drafts)
  const found: SearchHit[] = []
  for (const { path, kind } of words.trim() === '' ? [] : files.list()) {
    for (const [index, text] of kind === 'picture'
      ? []
      : (unsaved.get(path)?.split('\n') ?? linesOf(files, path)).entries()) {
      const { 0: match, index: at } = pattern.exec(text) ?? {}
      if (match === undefined || at === undefined) continue
      if (found.length === most) return { found, more: true }
      const before = text.slice(0, at).trimStart()
      found.push({
        path,
        line: index + 1,
        before: before.length > 16 ? `…${before.slice(-14)}` : before,
        match,
        after: text.slice(at + match.length, at + match.length + 80),
      })
    }
  }
  return { found, more: false }
}

const most = 300

function linesOf(files: FileStore, path: string): string[] {
  try {
    return files.read(path).text.split('\n')
  } catch {
    // The checker says why it cannot be read.
    return []
  }
}
