// The part of a stack that lies in the suite's own code.
import { join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

export function ownFrames(root: string, trace = ''): string[] {
  const places = [...trace.matchAll(/^\s+at (?:.*? \()?((?:file:\/\/|\/|[A-Za-z]:\\).+?)(:\d+:\d+)\)?$/gm)]
  const files = places.map(
    ([, file = '', place]) => [file.startsWith('file:') ? fileURLToPath(file) : file, place] as const,
  )
  const own = files.filter(
    ([file]) => !file.includes(`${sep}node_modules${sep}`) && !ownFolders.some((folder) => file.startsWith(folder)),
  )
  return own.slice(0, 5).map(([file, place]) => `  at ${relative(root, file).replaceAll(sep, '/')}${place}`)
}

/** In a checkout, source maps lead from the one to the other. */
const ownFolders = ['dist', 'src'].map((name) => join(__dirname, '..', '..', name) + sep)
