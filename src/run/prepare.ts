// All that comes before any device: read the suite, load its code, plan the run and check it.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { ISupportCodeLibrary } from '@cucumber/cucumber/api'
import { check } from '../check'
import type { ScenarioRun, Subject } from '../check/subject'
import { writeTypes } from '../tools/editor/types'
import { accountShortages } from '../suite/profiles/accounts'
import { readFeature } from '../suite/features/read'
import { type Mistake, SuiteError } from '../core/mistake'
import { keepSecretsOfMistakes } from '../suite/features/mistaken-secrets'
import type { Feature } from '../suite/model'
import { withNarrowed } from '../suite/profiles/single-device'
import { readPages } from '../suite/locators/read'
import { readProfiles } from '../suite/profiles/read'
import { checkSettings } from '../suite/settings/read'
import { inOrder } from '../suite/source'
import { context } from './context'
import { onEveryDevice } from './every-device'
import { collectSoonerFor } from './heap'
import { loadVariables } from './variables'
import { selectFiles } from './paths'
import { plan } from './plan'
import { type Configuration, type CucumberOptions, loadCode, missingCode, readConfiguration } from './suite-code'
import { definitionsOf } from './support'

export interface Request extends CucumberOptions {
  readonly root: string
  readonly paths: readonly string[]
  readonly on: readonly string[]
  readonly everyDevice?: boolean
}

export interface Prepared {
  readonly configuration: Configuration
  readonly support: ISupportCodeLibrary
  readonly runs: readonly ScenarioRun[]
  /** What was checked. */
  readonly subject: Subject
  /** Warnings too. */
  readonly mistakes: readonly Mistake[]
}

/** Throws a SuiteError for a mistake that leaves nothing to go on with, together with all that were found before it. */
export async function prepare(request: Request, purpose: 'run' | 'check', load = loadCode): Promise<Prepared> {
  const { root, on, everyDevice } = request
  const { pages, mistakes } = readPages(root)
  const variables = loadVariables(root)
  const profiles = withNarrowed(readProfiles(root, variables.variables), on)
  mistakes.push(...variables.mistakes, ...checkSettings(root))
  // Before the code is loaded, since code that fails to load is when the editor's help is wanted.
  if (['tsconfig.json', 'step-definitions', 'pages'].some((name) => existsSync(join(root, name))))
    writeTypes(root, pages)
  context.trellisRuns = true
  context.pages = pages
  try {
    const configuration = await readConfiguration(root, request)
    const { paths: configured, tags, name: names, language } = configuration.flat
    // Paths on the command line replace the configured ones. Cucumber would add them, and run everything.
    const { files, mistakes: missing } = await selectFiles(root, request.paths.length > 0 ? request.paths : configured)
    mistakes.push(...missing, ...missingCode(root, configuration, request))
    const support = await load(root, configuration)
    const definitions = definitionsOf(support)

    let lastId = 0
    const newId = (): string => String(++lastId)
    const features: Feature[] = []
    for (const file of files.keys()) {
      const reading = readFeature(root, file, { isStep: (text) => definitions.isStep(text), language, newId })
      if (reading.feature) features.push(reading.feature)
      mistakes.push(...reading.mistakes)
    }
    if (purpose === 'run')
      collectSoonerFor(features.reduce((sum, { document }) => sum + (document.feature?.children.length ?? 0), 0))
    const incomplete = mistakes.some(({ warning }) => !warning)
    const { runs, mistakes: unplanned } = plan({
      features,
      files,
      profiles,
      on,
      tags,
      names,
      definitions,
      newId,
      incomplete,
    })
    mistakes.push(...unplanned, ...accountShortages([...new Set(runs.map(({ profile }) => profile))]))
    if (purpose === 'check' && on.length === 0) mistakes.push(...faultsOfOtherProfiles(profiles, mistakes))

    const codeFiles = [...support.originalCoordinates.requirePaths, ...support.originalCoordinates.importPaths]
    const whole = !incomplete && request.paths.length + on.length + tags.length + names.length === 0
    const subject = { root, pages, definitions, runs, codeFiles }
    mistakes.push(...check(subject, { advice: purpose === 'check', whole }))
    keepSecretsOfMistakes(mistakes, pages)
    const goesAhead = purpose === 'run' && mistakes.every(({ warning }) => warning)
    const spread = { root, everyDevice, dryRun: configuration.flat.dryRun }
    const all = goesAhead ? await onEveryDevice(runs, spread, mistakes) : runs
    return { configuration, support, runs: all, subject, mistakes: distinct(mistakes) }
  } catch (error) {
    throw error instanceof SuiteError ? new SuiteError(...distinct([...mistakes, ...error.mistakes])) : error
  }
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
