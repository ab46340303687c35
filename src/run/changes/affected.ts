// Picks the scenarios of a plan that some saved files affect.
import { relative, resolve, sep } from 'node:path'
import { digest } from '../../check/code/disk'
import { reachFinder } from '../../check/reach'
import type { ScenarioRun } from '../../check/subject'
import { envFiles } from '../../suite/variables'
import type { Prepared } from '../plan/prepare'
import { Imports } from './imports'
import { meaningOf } from './meaning'

export interface Changes {
  /** The `keys` of the last plan. With none, every scenario is new. */
  readonly known: readonly string[]
  /** What has been saved since, from the suite's folder. */
  readonly saved: readonly string[]
}

export interface Affected {
  readonly runs: readonly ScenarioRun[]
  /** One for each scenario of the plan. It changes with the scenario's words, its profile and the files that it uses. */
  readonly keys: readonly string[]
  /** Every file that the plan rests on. */
  readonly inputs: readonly string[]
}

export function affectedBy({ known, saved }: Changes, { subject, runs }: Prepared, config?: string): Affected {
  const { root } = subject
  const imports = new Imports(root)
  const reachOf = reachFinder(subject)
  const shared = sharedFiles(subject, imports, config)
  const inputs = new Set(shared)
  const profiles = new Map(
    [...new Set(runs.flatMap(({ profile, guests = [] }) => [profile, ...guests]))].map((each) => [
      each,
      digest(meaningOf({ ...each, uses: undefined })),
    ]),
  )

  const planned = runs.map((run) => {
    const { files, runsCode } = reachOf(run)
    const used = imports.closureOf(files)
    for (const file of [...used, run.feature.file]) inputs.add(file)
    const { uri, name, tags, steps } = run.pickle
    const words = [uri, name, tags.map((tag) => tag.name), steps.map(({ text, argument }) => [text, argument])]
    return {
      run,
      used,
      runsCode,
      key: digest([words, [run.profile, ...(run.guests ?? [])].map((each) => profiles.get(each)), [...used], shared]),
    }
  })

  const before = new Set(known)
  const everything = saved.some((file) => shared.includes(file))
  const unclaimed = saved.some((file) => !inputs.has(file) && /^(locators|pages|pictures|data)\//.test(file))
  const affected = planned.filter(
    ({ key, used, runsCode }) =>
      everything || !before.has(key) || saved.some((file) => used.has(file)) || (unclaimed && runsCode),
  )
  return { runs: affected.map(({ run }) => run), keys: planned.map(({ key }) => key), inputs: [...inputs] }
}

/** What every scenario rests on: the configuration, and code that is more than steps. */
function sharedFiles(
  { root, codeFiles, definitions }: Prepared['subject'],
  imports: Imports,
  config?: string,
): string[] {
  const fromRoot = (file: string): string => relative(root, resolve(root, file)).replaceAll(sep, '/')
  const stepFiles = new Set(definitions.own.map(({ uri }) => fromRoot(uri)))
  const ofSteps = imports.closureOf(stepFiles)
  const loaded = [...imports.closureOf(codeFiles.map(fromRoot))]
  const global = loaded.filter((file) => !ofSteps.has(file) || beyondSteps.test(imports.textOf(file)))
  const configurations = ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml', 'ts'].map((ending) => `cucumber.${ending}`)
  return [
    ...imports.closureOf([
      '.env',
      ...envFiles().map(fromRoot),
      ...(config ? [fromRoot(config)] : configurations),
      ...global,
    ]),
  ]
}

const beyondSteps =
  /\b((Before|After)(All|Step)?|defineParameterType|set(WorldConstructor|DefaultTimeout|DefinitionFunctionWrapper))\s*[(<]/
