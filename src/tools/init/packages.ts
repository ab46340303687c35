// Works out which packages a new suite lacks, and installs them with the project's package manager.
import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { startChild } from '../../system/child'
import { startFailure } from '../../devices/readiness'
import { quoteForShell } from '../../system/shell-quoting'
import { installedFolder, manifestIn, ownFolder, ownName, rangeIn, upwardsFrom } from './manifests'

/** The command that installs Trellis and those of `names` that are missing, in the versions that Trellis is tested with. */
export function installation(root: string, names: readonly string[]): string | undefined {
  const [project, own] = [manifestIn(root), manifestIn(ownFolder)]
  const wanted = installedFolder(ownName, root) || project?.name === ownName ? names : [ownName, ...names]
  const specs = wanted
    .filter((name) => rangeIn(project, name) === undefined)
    .map((name) =>
      name === ownName ? ownSource() : `${name}@${own?.devDependencies?.[name] ?? rangeIn(own, name) ?? 'latest'}`,
    )
  const tool = packageTool(root)
  if (specs.length > 0) return `${addCommands[tool]} ${specs.map(quoted).join(' ')}`
  return wanted.every((name) => installedFolder(name, root)) ? undefined : `${tool} install`
}

export async function install(root: string, command: string): Promise<void> {
  // Appium's drivers bundle their packages, and `npm ci` rejects the lock file that npm first writes for them.
  const mend = command.startsWith('npm ') && command.includes('appium') && existsSync(join(root, 'package-lock.json'))
  for (const line of mend ? [command, 'npm install --package-lock-only'] : [command]) {
    const child = startChild({ command: line, cwd: root })
    const succeeded = await child.succeeded
    await child.stop()
    if (!succeeded)
      throw startFailure(
        child,
        `The suite is written, but this ${child.ending}:\n  ${line}\nRun it again when the cause is mended.`,
      )
  }
}

export function quoted(word: string): string {
  return quoteForShell(word, '', process.platform === 'win32' ? 'cmd' : 'sh') ?? JSON.stringify(word)
}

const addCommands = {
  npm: 'npm install --save-dev',
  // Or else it fails over install scripts of WebdriverIO's, which Trellis does not need.
  pnpm: 'pnpm add --save-dev --config.strict-dep-builds=false',
  yarn: 'yarn add --dev',
  bun: 'bun add --dev',
}

const lockFiles = {
  'package-lock.json': 'npm',
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
} as const

export function packageTool(root: string): keyof typeof addCommands {
  for (const folder of upwardsFrom(root)) {
    const named = /^(npm|pnpm|yarn|bun)@/.exec(String(manifestIn(folder)?.packageManager))?.[1]
    const tool = named ?? Object.entries(lockFiles).find(([file]) => existsSync(join(folder, file)))?.[1]
    if (tool) return tool as keyof typeof addCommands
  }
  return 'npm'
}

/** Yarn may make no node_modules, and npx would then fetch a stranger's package called "trellis". */
export function trellisCommand(root: string): string {
  return packageTool(root) === 'yarn' ? 'yarn trellis' : 'npx trellis'
}

/** Where this copy came from, so that the suite gets the same Trellis: what npx was given, or else this very folder. */
function ownSource(): string {
  const holder = basename(dirname(ownFolder)) === 'node_modules' ? join(ownFolder, '..', '..') : undefined
  const range = holder && rangeIn(manifestIn(holder), ownName)
  if (!holder || !range) return ownFolder
  return range.startsWith('file:') ? resolve(holder, range.slice('file:'.length)) : `${ownName}@${range}`
}
