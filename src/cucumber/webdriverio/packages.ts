// Imports the packages that a WebdriverIO suite has installed for itself.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { folderOf } from '../code/one-copy'

/** Undefined if it is not installed. pnpm keeps what the runner needs beside the runner alone. */
export async function importTheirs<Exports>(name: string, root: string): Promise<Exports | undefined> {
  const holders = [root, ...['@wdio/globals', '@wdio/local-runner'].flatMap((each) => folderOf(each, root) ?? [])]
  const folder = holders.map((holder) => folderOf(name, holder)).find(Boolean)
  if (!folder) return undefined
  const { exports, main } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, unknown>
  return (await import(pathToFileURL(join(folder, entryOf(exports ?? main) ?? 'index.js')).href)) as Exports
}

/** Some export themselves to `import` alone, and Node resolves that only from the importing file. */
function entryOf(exported: unknown): string | undefined {
  if (typeof exported !== 'object' || !exported) return typeof exported === 'string' ? exported : undefined
  const targets = exported as Readonly<Record<string, unknown>>
  return entryOf(targets[0] ?? targets['.'] ?? targets.import ?? targets.default)
}
