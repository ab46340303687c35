// Finds a suite's files.
import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs'
import { relative, resolve, sep } from 'node:path'

/** The files under `folder` that end in one of `extensions` (".yaml" or "yaml"), sorted, as paths from `root`. */
export function listFiles(root: string, folder: string, extensions: readonly string[]): string[] {
  const endings = extensions.map((extension) => extension.toLowerCase().replace(/^\.?/, '.'))
  const found: string[] = []
  const visited = new Set<string>()
  // Linked folders wait for the real ones, so that a folder with two paths is listed under its own.
  const linked = [resolve(root, folder)]
  const walk = (directory: string): void => {
    const entries = entriesOf(directory, visited)
    // Left out, its scenarios would go missing in silence. Listed, it makes its reader report a mistake.
    if (!entries) found.push(directory)
    for (const entry of entries ?? []) {
      if (droppings.test(entry.name)) continue
      const path = resolve(directory, entry.name)
      if (entry.isDirectory()) walk(path)
      else if (entry.isSymbolicLink() && isFolder(path)) linked.push(path)
      else if (endings.some((ending) => entry.name.toLowerCase().endsWith(ending))) found.push(path)
    }
  }
  for (const directory of linked) walk(directory)
  return found.map((path) => relative(root, path).split(sep).join('/')).sort()
}

/** Hidden files, editors' locks and backups, git mergetool's copies, and what archives and npm leave. */
const droppings = /^[.~]|^#.*#$|~$|_(BACKUP|BASE|LOCAL|REMOTE)_\d+\.|^(__MACOSX|node_modules)$/

/** Nothing for a folder that is missing or was seen before; undefined for one that cannot be read. */
function entriesOf(directory: string, visited: Set<string>): Dirent[] | undefined {
  try {
    const real = realpathSync(directory)
    if (visited.has(real)) return []
    visited.add(real)
    return readdirSync(directory, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    return code === 'ENOENT' || code === 'ENOTDIR' ? [] : undefined
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    return false
  }
}
