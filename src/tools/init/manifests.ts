// Reads package.json files: Trellis's own, the project's, and those of installed packages.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readJson } from './json-edits'

type Ranges = Readonly<Record<string, string>>

export interface Manifest {
  readonly name?: string
  readonly type?: string
  readonly packageManager?: string
  readonly workspaces?: unknown
  readonly dependencies?: Ranges
  readonly devDependencies?: Ranges
  readonly optionalDependencies?: Ranges
  readonly peerDependencies?: Ranges
}

export const ownFolder = join(__dirname, '..', '..', '..')
export const ownName = 'trellis-bdd'

/** Undefined if there is none, or none that can be read. */
export function manifestIn(folder: string): Manifest | undefined {
  const file = join(folder, 'package.json')
  return existsSync(file) ? readJson(readFileSync(file, 'utf8')) : undefined
}

export function rangeIn(manifest: Manifest | undefined, name: string): string | undefined {
  const { dependencies, devDependencies, optionalDependencies, peerDependencies } = manifest ?? {}
  return { ...devDependencies, ...optionalDependencies, ...dependencies, ...peerDependencies }[name]
}

/** The folder itself, and then each one above it. */
export function upwardsFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upwardsFrom(dirname(folder))]
}

export function installedFolder(name: string, root: string): string | undefined {
  return upwardsFrom(root)
    .map((folder) => join(folder, 'node_modules', name))
    .find((folder) => existsSync(join(folder, 'package.json')))
}
