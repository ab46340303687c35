// All that comes before any device: read the suite, plan the run and check it.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { check } from '../../check'
import type { ScenarioRun, Subject } from '../../check/subject'
import { type Mistake, SuiteError } from '../../core/mistake'
import { type Configuration, type CucumberOptions, missingCode } from '../../cucumber/configuration'
import type { SuiteCode } from '../../cucumber/load'
import { Definitions } from '../../steps/definitions'
import { DataFiles } from '../../suite/data-files'
import { keepSecretsOfMistakes } from '../../suite/features/mistaken-secrets'
import { readFeature } from '../../suite/features/read'
import { readPages } from '../../suite/locators/read'
import type { Feature } from '../../suite/model'
import { accountShortages } from '../../suite/profiles/accounts'
import { readProfiles } from '../../suite/profiles/read'
import { withNarrowed } from '../../suite/profiles/single-device'
import { missingTunnels } from '../../suite/profiles/tunnels'
import { checkSettings, readSettings } from '../../suite/settings/read'
import { inOrder } from '../../suite/source'
import { replaceEnvironment } from '../../system/environment'
import { writeTypes } from '../../tools/editor/types'
import { loadVariables } from '../variables'
import { onEveryDevice } from './every-device'
import { ofSelected, withMistakes } from './feature-mistakes'
import { collectSoonerFor } from './heap'
import { withNeeds } from './needs'
import { selectFiles, type Selection } from './paths'
import { plan } from './scenarios'
import { tagAdvice } from './tag-advice'

export interface Request extends CucumberOptions {
  readonly root: string
  readonly paths: readonly string[]
  readonly on: readonly string[]
  readonly everyDevice?: boolean
  readonly keepGoing?: boolean
}

export interface Prepared {
  readonly configuration: Configuration
  readonly runs: readonly ScenarioRun[]
  /** What was checked. */
  readonly subject: Subject
  /** Warnings too. */
  readonly mistakes: readonly Mistake[]
}

type Purpose = 'run' | 'check'
/** With the variables that it has set, if another process has loaded it. */
type Code = SuiteCode & { readonly env?: NodeJS.ProcessEnv }

/** Throws a SuiteError for a mistake that leaves nothing to go on with, together with all that were found before it. */
export async function prepare(request: Request, purpose: Purpose, loading: Promise<Code>): Promise<Prepared> {
  const { root, on, everyDevice, keepGoing } = request
  const { pages, mistakes } = readPages(root)
  const variables = loadVariables(root)
  const profiles = withNarrowed(readProfiles(root, variables.variables), on)
  mistakes.push(...variables.mistakes, ...checkSettings(root))
  // Whatever becomes of the code, since code that fails to load is when the editor's help is wanted.
  if (['tsconfig.json', 'step-definitions', 'pages'].some((name) => existsSync(join(root, name))))
    writeTypes(root, pages)
  try {
    const { configuration, steps, unknownTypes, hooks, files: codeFiles, env } = await loading
    // Servers and programs get what the suite's code has set.
    if (env) replaceEnvironment(env)
    const { paths: configured, tags, name: names, language, dryRun } = configuration.flat
    // Paths on the command line replace the configured ones. Cucumber would add them, and run everything.
    const { files, mistakes: missing } = await selectFiles(root, request.paths.length > 0 ? request.paths : configured)
    mistakes.push(...missing, ...missingCode(root, configuration, request))
    const definitions = new Definitions(steps, unknownTypes)
    const { features, written, newId } = readFeatures(root, files, definitions, language)
    if (purpose === 'run') collectSoonerFor(features)

    const incomplete = [...mistakes, ...written].some(({ warning }) => !warning)
    const { skip, webdriverio } = readSettings(root)
    const selection = { on, tags, names, skip, hasSkipTags: webdriverio !== undefined }
    const planned = plan({ features, files, profiles, ...selection, definitions, newId, incomplete })
    const active = planned.runs.filter(({ skipped }) => !skipped)
    const whole = request.paths.length + on.length + tags.length + names.length === 0
    const relevant = ofSelected(written, features, planned.leftOut)
    const used = [...new Set(active.map((run) => run.profile))]
    mistakes.push(...relevant, ...planned.mistakes, ...accountShortages(used), ...missingTunnels(used))
    if (purpose === 'check' && on.length === 0) mistakes.push(...faultsOfOtherProfiles(profiles, mistakes))
    if (purpose === 'check') mistakes.push(...tagAdvice(active))

    const subject = {
      root,
      pages,
      definitions,
      hooks,
      runs: active,
      codeFiles,
      profiles,
      dataFiles: new DataFiles(root),
    }
    const isAll = whole && !incomplete && active.length === planned.runs.length
    const checked = check(subject, { advice: purpose === 'check', whole: isAll })
    mistakes.push(...checked.mistakes)
    keepSecretsOfMistakes(mistakes, pages)
    const goesAhead = purpose === 'run' && (keepGoing || mistakes.every(({ warning }) => warning))
    const judged = keepGoing ? withMistakes(planned.runs, relevant, checked.firstMistakes) : planned.runs
    const runs = withNeeds(judged, checked.needs, subject)
    const all = goesAhead ? await onEveryDevice(runs, { root, everyDevice, dryRun }, mistakes) : runs
    return { configuration, runs: all, subject, mistakes: distinct(mistakes) }
  } catch (error) {
    throw error instanceof SuiteError ? new SuiteError(...distinct([...mistakes, ...error.mistakes])) : error
  }
}

/** Throws the mistakes of a plan, unless it is to keep going and has something to run. */
export function refuseMistakes(prepared: Prepared, { keepGoing }: Request): Prepared {
  const isSound = prepared.mistakes.every(({ warning }) => warning)
  if (isSound || (keepGoing && prepared.runs.length > 0)) return prepared
  throw new SuiteError(...prepared.mistakes)
}

/** After the code, because only the step definitions can tell a misspelt step from prose. */
function readFeatures(
  root: string,
  files: Selection,
  definitions: Definitions,
  language: string,
): { features: Feature[]; written: Mistake[]; newId: () => string } {
  let lastId = 0
  const newId = (): string => String(++lastId)
  const isStep = (text: string): boolean => definitions.isStep(text)
  const readings = [...files.keys()].map((file) => readFeature(root, file, { isStep, language, newId }))
  const features = readings.flatMap(({ feature }) => feature ?? [])
  return { features, written: readings.flatMap(({ mistakes }) => mistakes), newId }
}

/** They stop no run that does not use them. A variable may well be set only where its profile is used. */
function faultsOfOtherProfiles(profiles: ReturnType<typeof readProfiles>, known: readonly Mistake[]): Mistake[] {
  const others = [...profiles.values()]
    .flatMap(({ mistakes }) => mistakes)
    .filter((mistake) => !known.includes(mistake))
  return others.map((mistake) => (/is not set/.test(mistake.cause) ? { ...mistake, warning: true } : mistake))
}

/** Warnings last. Profiles that extend one file share its mistakes, and what is both a warning and an error is an error. */
function distinct(mistakes: readonly Mistake[]): Mistake[] {
  const rank = ({ warning }: Mistake): number => Number(warning ?? false)
  return inOrder(mistakes.toSorted((one, other) => rank(other) - rank(one))).sort(
    (one, other) => rank(one) - rank(other),
  )
}
