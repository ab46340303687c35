// Answers the page's calls about files, and tells it of changes.
import { extname } from 'node:path'
import type { Services } from '../services'
import type { FileCalls } from './protocol'
import { search } from './search'

export function fileCalls({ root, files, emit }: Services): FileCalls {
  files.onChange((paths) => emit('files', paths))
  return {
    list: () => ({ root, files: files.list() }),
    read: (path) => files.read(path),
    picture(path) {
      const bytes = files.readPicture(path)
      return `data:image/${extname(path).slice(1).toLowerCase().replace('jpg', 'jpeg')};base64,${bytes.toString('base64')}`
    },
    write: (path, text, version) => files.write(path, text, version),
    rename: (from, to) => files.rename(from, to, () => emit('renamed', { from, to })),
    search: (words, drafts) => search(files, words, drafts),
  }
}
