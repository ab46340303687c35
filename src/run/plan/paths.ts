// Reads the paths of a command line: files, folders, patterns, `file:line`, and `@rerun.txt` lists.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, relative, resolve, sep } from 'node:path'
import { listFiles } from '../../suite/files'
import type { Mistake } from '../../core/mistake'
import { closest } from '../../core/spelling'

/** For each feature file, the lines that were asked for; none means all of it. */
export type Selection = ReadonlyMap<string, readonly number[]>

export async function selectFiles(
  root: string,
  paths: readonly string[],
): Promise<{ files: Selection; mistakes: Mistake[] }> {
  const files = new Map<string, readonly number[]>()
  const mistakes: Mistake[] = []
  for (const given of (paths.length > 0 ? paths : ['features']).flatMap((path) => listed(root, path))) {
    const [, path = given, numbers = ''] = /^(.*?)((?::\d+)*)$/s.exec(given) ?? []
    const lines = numbers.split(':').slice(1).map(Number)
    const found = await featuresAt(root, path)
    if (found.length === 0) mistakes.push(nothingAt(root, path, paths.length === 0))
    mistakes.push(...passedOver(root, path))
    for (const file of found) {
      const before = files.get(file)
      files.set(file, before?.length === 0 || lines.length === 0 ? [] : [...(before ?? []), ...lines])
    }
  }
  return { files, mistakes }
}

const extensions = ['.feature', '.feature.md']

function listed(root: string, path: string): string[] {
  const file = resolve(root, path)
  if (!basename(path).startsWith('@') || !statSync(file, { throwIfNoEntry: false })?.isFile() || isFeature(path))
    return [path]
  return readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
}

async function featuresAt(root: string, written: string): Promise<string[]> {
  // A path from Windows works everywhere.
  const path = existsSync(resolve(root, written)) ? written : written.replaceAll('\\', '/')
  const file = relative(root, resolve(root, path)).replaceAll(sep, '/')
  if (existsSync(resolve(root, path))) {
    return statSync(resolve(root, path)).isDirectory()
      ? listFiles(root, file || '.', extensions).filter((each) => !each.includes('node_modules/'))
      : isFeature(file)
        ? [file]
        : []
  }
  if (!/[*?{[]/.test(path)) return []
  const { glob } = await import('glob')
  const matches = await glob(path, { cwd: root, ignore: '**/node_modules/**' })
  return (await Promise.all(matches.sort().map((match) => featuresAt(root, match)))).flat()
}

function passedOver(root: string, path: string): Mistake[] {
  if (!existsSync(resolve(root, path)) || !statSync(resolve(root, path)).isDirectory()) return []
  const files = listFiles(root, path, ['.features', '.feature.txt', '.featur', '.feaure', '.gherkin'])
  return files.map((file) => ({
    warning: true,
    cause: `${file} is not read, because its name does not end in .feature.`,
    remedy: 'Rename it.',
  }))
}

function isFeature(file: string): boolean {
  return extensions.some((extension) => file.toLowerCase().endsWith(extension))
}

function nothingAt(root: string, path: string, byDefault: boolean): Mistake {
  if (byDefault)
    return {
      cause: `There is no feature file in ${resolve(root, 'features')}.`,
      remedy: 'Run Trellis in the folder of a suite, or write a first features/NAME.feature.',
    }
  const all = listFiles(root, 'features', extensions)
  const guess = closest(path, all) ?? all.find((file) => basename(file).startsWith(basename(path)))
  return {
    cause: `There is no feature file at "${path}".`,
    remedy: guess
      ? `Did you mean "${guess}"?`
      : 'Give a .feature file or a folder of them, in quotes if its path has spaces.',
  }
}
