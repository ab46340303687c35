// Finds what is wrong with a picture's file from its structure alone, with no image library.
import { readFileSync, statSync } from 'node:fs'

export interface PictureProblem {
  readonly kind: 'missing' | 'unreadable' | 'empty' | 'format' | 'truncated'
  /** Follows the file's name in a sentence. */
  readonly cause: string
  readonly remedy: string
}

const formats = [
  // eslint-disable-next-line no-control-regex -- the signature holds one
  { name: 'PNG', start: /^\x89PNG\r\n\x1a\n/, isWhole: isWholePng },
  { name: 'JPEG', start: /^\xff\xd8\xff/, isWhole: isWholeJpeg },
  { name: 'WebP', start: /^RIFF.{4}WEBP/s, isWhole: (bytes: Buffer) => bytes.readUInt32LE(4) + 8 <= bytes.length },
]

export function pictureProblem(file: string): PictureProblem | undefined {
  const remedy = 'Crop it from a screenshot, and save it as PNG.'
  let bytes: Buffer
  try {
    if (!statSync(file).isFile()) return { kind: 'unreadable', cause: 'is not a file', remedy: 'Name an image file.' }
    bytes = readFileSync(file)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    return code === 'ENOENT' || code === 'ENOTDIR'
      ? { kind: 'missing', cause: 'does not exist', remedy: 'Correct the path, or add the file.' }
      : { kind: 'unreadable', cause: `cannot be read (${code})`, remedy: 'Check the path and its permissions.' }
  }
  if (bytes.length === 0) return { kind: 'empty', cause: 'is empty', remedy }
  const head = bytes.toString('latin1', 0, 64)
  if (head.startsWith('version https://git-lfs')) {
    return { kind: 'format', cause: 'is a Git LFS pointer, not a picture', remedy: 'Fetch it: git lfs pull' }
  }
  const format = formats.find(({ start }) => start.test(head))
  if (!format) return { kind: 'format', cause: 'is not a PNG, JPEG or WebP picture', remedy }
  return format.isWhole(bytes) ? undefined : { kind: 'truncated', cause: `is a truncated ${format.name}`, remedy }
}

function isWholePng(bytes: Buffer): boolean {
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    if (bytes.toString('latin1', at + 4, at + 8) === 'IEND') return true
  }
  return false
}

/** Steps over the segments before the first scan, since a thumbnail in one has an end marker of its own. */
function isWholeJpeg(bytes: Buffer): boolean {
  for (let at = 2; at + 4 <= bytes.length;) {
    if (bytes[at] !== 0xff || bytes[at + 1] === 0xff) at += 1
    else if (bytes[at + 1] === 0xda) return bytes.includes(Buffer.from([0xff, 0xd9]), at)
    else at += 2 + bytes.readUInt16BE(at + 2)
  }
  return false
}
