// Picks the one copy of Cucumber that Trellis and the suite's code use, in a project that has its own beside ours.
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, sep } from 'node:path'

/** The file for each way to import Cucumber. The copy that runs the scenarios is the one that was loaded first. */
export function runningCucumber(): [request: string, file: string][] {
  const loaded = Object.keys(require.cache).find((file) => file.includes(`${sep}@cucumber${sep}cucumber${sep}`))
  const { resolve } = createRequire(loaded ?? __filename)
  return requests.map((request) => [request, resolve(request)])
}

/** `import` asks no hook of `require`. But it ends at the project's CommonJS file, so ours is cached under that name. */
export function standInForOtherCopy(root: string): void {
  const [request] = requests
  const from = createRequire(join(root, 'package.json'))
  const folder = from.resolve.paths(request)?.find((each) => existsSync(join(each, request, 'package.json')))
  if (!folder) return
  const [own, other] = [require.resolve(request), createRequire(join(folder, request, 'package.json'))]
  const theirs = other.resolve(`./${(other('./package.json') as { main?: string }).main ?? ''}`)
  if (theirs === own) return
  module.require(own)
  require.cache[theirs] ??= require.cache[own]
}

const requests = ['@cucumber/cucumber', '@cucumber/cucumber/api'] as const
