// Which files Studio may touch: features, locator files and pictures that really lie inside the suite.
import { lstatSync, realpathSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { Refusal } from '../refusal'
import type { FileKind } from './protocol'

export const kinds: readonly { kind: FileKind; folder: string; extensions: readonly string[] }[] = [
  { kind: 'feature', folder: 'features', extensions: ['.feature', '.feature.md'] },
  { kind: 'locators', folder: 'locators', extensions: ['.yaml', '.yml'] },
  { kind: 'picture', folder: 'pictures', extensions: ['.png', '.jpg', '.jpeg', '.webp'] },
]

export interface SuitePath {
  readonly kind: FileKind
  /** The whole path, with every link followed. The file need not exist. */
  readonly real: string
}

/** Throws a Refusal for any other path, and for one that a link leads anywhere else. */
export function placeOf(root: string, path: string): SuitePath {
  const kind = kindOf(path)
  if (!kind)
    throw new Refusal(
      'forbidden',
      `Studio keeps to .feature files, locators/*.yaml and pictures/ inside the suite, and "${path}" is none of them.`,
    )
  const real = followed(join(root, path))
  if (real === undefined || kindOf(relative(realpathSync.native(root), real).replaceAll(sep, '/')) !== kind)
    throw new Refusal('forbidden', `A link leads ${path} away from the suite's own files, so Studio leaves it alone.`)
  return { kind, real }
}

export function isPlace(root: string, path: string): boolean {
  try {
    return Boolean(placeOf(root, path))
  } catch {
    return false
  }
}

/** By the name alone. Features may lie in any folder, since cucumber.js may name it. */
export function kindOf(path: unknown): FileKind | undefined {
  // A colon names a drive or a stream on Windows, where a backslash starts a folder.
  if (typeof path !== 'string' || /[\\\p{Cc}]/u.test(path) || (sep === '\\' && path.includes(':'))) return undefined
  const parts = path.split('/')
  if (parts.some((part) => /^$|^[.~]|^node_modules$/i.test(part))) return undefined
  return kinds.find(
    ({ kind, folder, extensions }) =>
      (kind === 'feature' || parts[0] === folder) && extensions.some((ending) => path.toLowerCase().endsWith(ending)),
  )?.kind
}

/** Undefined for a link to nothing, through which a write could make a file anywhere. */
function followed(path: string): string | undefined {
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) return realpathSync.native(path)
  } catch (error) {
    if (!/^(ENOTDIR|ENAMETOOLONG|EACCES)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined
  }
  const folder = followed(dirname(path))
  return folder && join(folder, basename(path))
}
