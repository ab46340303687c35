// Picks the one copy of Cucumber that Trellis and the suite's code use, in a project that has its own beside ours.
import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, sep } from 'node:path'

/** Resolves from the copy that runs the scenarios, which is the one that was loaded first. */
export const requireCucumber = createRequire(
  Object.keys(require.cache).find((file) => file.includes(`${sep}@cucumber${sep}cucumber${sep}`)) ?? __filename,
)

/** `import` asks no hook of `require`. But it ends at a CommonJS file, so the running copy is cached under that name. */
export function standInForOtherCopies(root: string): void {
  const running = requireCucumber.resolve(name)
  const framework = folderOf('@wdio/cucumber-framework', root)
  for (const other of [require.resolve(name), mainSeenFrom(root), framework && mainSeenFrom(framework)]) {
    if (!other || other === running) continue
    requireCucumber(name)
    require.cache[other] ??= require.cache[running]
  }
}

const name = '@cucumber/cucumber'

/** Also of a package that exports nothing to `require`. */
export function folderOf(wanted: string, from: string): string | undefined {
  const folders = createRequire(join(from, 'package.json')).resolve.paths(wanted) ?? []
  const folder = folders.map((each) => join(each, wanted)).find((each) => existsSync(join(each, 'package.json')))
  return folder && realpathSync(folder)
}

function mainSeenFrom(holder: string): string | undefined {
  const folder = folderOf(name, holder)
  const own = folder && createRequire(join(folder, 'package.json'))
  return own ? own.resolve(`./${(own('./package.json') as { main?: string }).main ?? ''}`) : undefined
}
