// `trellis init`
import { relative, resolve } from 'node:path'
import { androidApp, type App, iosApp, webApp } from '../tools/init/apps'
import { addWorkflow } from '../tools/init/ci'
import { copyExample, type Needs } from '../tools/init/example'
import { manifestIn } from '../tools/init/manifests'
import { firstFeature, writeMinimalSuite } from '../tools/init/minimal'
import { install, installation, packageTool, quoted, trellisCommand } from '../tools/init/packages'
import { Project } from '../tools/init/project'
import { addSettings } from '../tools/init/settings'
import { readWdioSuite, type WdioSuite, writeWdioSuite } from '../tools/init/webdriverio'
import { exitCodes } from '../core/exit-codes'
import { onInterrupt } from '../run/signals'
import { printable, SuiteError } from '../core/mistake'
import type { Arguments } from './flags/arguments'

export async function command({ positionals, given }: Arguments): Promise<number> {
  onInterrupt(() => process.exit(exitCodes.interrupted))
  const root = folderOf(positionals)
  // Read first, so that a wrong path leaves nothing behind.
  const apps = await appsOf(given, root)
  const wdio = await wdioSuiteOf(given, root, apps)
  const project = new Project(root)
  const onlyCi = given.has('ci') && apps.length === 0 && !wdio && project.has('profiles')
  const needs: Needs = onlyCi
    ? { packages: [], ignore: [] }
    : wdio
      ? { packages: writeWdioSuite(project, wdio), ignore: [] }
      : apps.length > 0
        ? await writeMinimalSuite(project, apps)
        : copyExample(project)
  const packages = [...new Set([...needs.packages, ...(given.has('ci') ? addWorkflow(project) : [])])]
  if (!wdio && (!onlyCi || !project.has('package.json'))) addSettings(project, needs.ignore)

  const names = wdio?.file ?? apps.map(({ name }) => name).join(' and ')
  const subject = names ? `A suite for ${names}` : 'The example suite'
  say(onlyCi ? `A workflow for the suite in ${root}` : `${subject} is in ${root}`)
  for (const [verb, files] of [
    ['Wrote', project.written],
    ['Added to', project.extended],
    ['Kept your', project.kept],
  ] as const)
    if (files.length > 0) say(`  ${verb} ${(files.length > 12 ? byFolder(files) : files).join(', ')}`)
  for (const advice of project.advice) say(`\n${advice.replaceAll('\n', '\n  ')}`)

  let missing = installation(root, packages)
  if (missing && !given.has('no-install') && manifestIn(root)) {
    say(`\nInstalling, which can take a few minutes (--no-install skips it):\n  ${missing}`)
    await install(root, missing)
    missing = undefined
  }

  if (onlyCi) {
    say(`\nNext:\n  ${[missing, 'Commit these files and the lock file, and push.'].filter(Boolean).join('\n  ')}`)
    return exitCodes.passed
  }
  const hasScript = /"bdd"\s*:\s*"[^"]*trellis/.test(project.read('package.json') ?? '')
  const trellis = trellisCommand(root)
  const [run, separator] = hasScript && packageTool(root) !== 'yarn' ? ['npm run bdd', ' --'] : [`${trellis} run`, '']
  const way = relative(process.cwd(), root)
  const needsDevice = apps.some(({ platform }) => platform !== 'web')
  const on =
    wdio && wdio.profiles.length > 1 ? separator + wdio.profiles.map(({ name }) => ` --on ${name}`).join('') : ''
  const next = [way && `cd ${quoted(way)}`, missing, (needsDevice || wdio) && `${trellis} doctor`, run + on].filter(
    Boolean,
  )
  say(`\nNext:\n  ${next.join('\n  ')}`)
  if (missing && needs.withoutPackages && !installation(root, []))
    say(`This part runs with no install:\n  ${run}${separator} ${needs.withoutPackages}`)
  if (apps.length > 0) say(`Then add a scenario of your own to ${firstFeature}`)
  return exitCodes.passed
}

function folderOf([folder = '.', extra]: readonly string[]): string {
  const endings = { web: /^https?:\/\/|^localhost:/, android: /\.apk$/i, ios: /\.(ipa|app)\/?$/i }
  const word = extra ?? folder
  const flag = Object.entries(endings).find(([, pattern]) => pattern.test(word))?.[0]
  if (flag)
    throw new SuiteError({
      cause: `${word} is an app, but stands where the folder does.`,
      remedy: `Write --${flag} ${word}`,
    })
  if (extra)
    throw new SuiteError({ cause: 'A suite goes into one folder.', remedy: 'Put a path with spaces in quotes.' })
  return resolve(folder)
}

async function appsOf(given: Arguments['given'], root: string): Promise<App[]> {
  const apps: App[] = []
  for (const [flag, read] of Object.entries({ android: androidApp, ios: iosApp, web: webApp })) {
    const [value, second] = given.get(flag) ?? []
    if (second)
      throw new SuiteError({
        cause: `--${flag} is given twice.`,
        remedy: 'Start with one app. For another, copy its file in profiles/.',
      })
    if (value) apps.push(await read(value.trim(), root))
  }
  return apps
}

async function wdioSuiteOf(
  given: Arguments['given'],
  root: string,
  apps: readonly App[],
): Promise<WdioSuite | undefined> {
  const [file, second] = given.get('from') ?? []
  if (second || (file && apps.length > 0))
    throw new SuiteError({
      cause: '--from takes one config, which names the app itself.',
      remedy: 'Give it once, without --web, --android and --ios.',
    })
  return file === undefined ? undefined : readWdioSuite(root, file)
}

function byFolder(files: readonly string[]): string[] {
  return [...new Set(files.map((file) => file.replace(/\/.*/, '/')))]
}

function say(text: string): void {
  console.log(printable(text))
}
