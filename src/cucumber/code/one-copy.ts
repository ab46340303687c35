// Picks the one copy of Cucumber that Trellis and the suite's code use, in a project that has its own beside ours.
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, sep } from 'node:path'

/** Resolves from the copy that runs the scenarios, which is the one that was loaded first. */
export const requireCucumber = createRequire(
  Object.keys(require.cache).find((file) => file.includes(`${sep}@cucumber${sep}cucumber${sep}`)) ?? __filename,
)

/** `import` asks no hook of `require`. But it ends at a CommonJS file, so the running copy is cached under that name. */
export function standInForOtherCopies(root: string): void {
  const running = requireCucumber.resolve(name)
  for (const other of [require.resolve(name), mainOfProjects(root)]) {
    if (!other || other === running) continue
    requireCucumber(name)
    require.cache[other] ??= require.cache[running]
  }
}

const name = '@cucumber/cucumber'

function mainOfProjects(root: string): string | undefined {
  const from = createRequire(join(root, 'package.json'))
  const folder = from.resolve.paths(name)?.find((each) => existsSync(join(each, name, 'package.json')))
  const own = folder && createRequire(join(folder, name, 'package.json'))
  return own ? own.resolve(`./${(own('./package.json') as { main?: string }).main ?? ''}`) : undefined
}
