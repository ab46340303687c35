// The process that has the suite's code loaded, and answers the editor from the real checker and the real steps.
import { relative, resolve, sep } from 'node:path'
import { concealed } from '../../report/concealing'
import { prepare, type Request } from '../../run/plan/prepare'
import { loadSuiteCode, type SuiteCode } from '../../cucumber/load'
import { OwnSupport } from '../../cucumber/own-support'
import { channelToParent } from '../../system/channel'
import { loadVariables } from '../../run/variables'
import { Definitions } from '../../steps/definitions'
import type { Pages, Platform } from '../../suite/model'
import { readPages } from '../../suite/locators/read'
import { keepSecretVariables } from '../../suite/secret-sources'
import { drafts } from '../../suite/source'
import { isPlace } from '../files/places'
import { type LoneStep, loneStepOf, stepAt } from '../running/lone-step'
import { adoptSecrets } from '../typed-secrets'
import { complete } from './completion'
import { findingsOf, mistakesIn } from './findings'
import { explain } from './meaning'
import type { Checked, Finding, StepInPlace } from './protocol'

export type Questions = typeof questions

type Secrets = Readonly<Record<string, string>>

const root = process.cwd()
const whole: Request = { root, paths: [], on: [], profiles: [], provided: {} }

const questions = {
  /** `inputs` are the features and the code that were read. */
  async check(
    unsaved: readonly (readonly [string, string])[],
    on: readonly string[],
    secrets: Secrets,
  ): Promise<Checked & { inputs: string[] }> {
    begin(unsaved, secrets)
    const { mistakes, runs } = await prepare({ ...whole, on }, 'check', loadOnce()).catch((error: unknown) => ({
      mistakes: mistakesIn(error),
      runs: [],
    }))
    const code = Object.keys(require.cache).filter((file) => !file.startsWith(resolve(__dirname, '..', '..') + sep))
    const inputs = [
      ...runs.map(({ feature }) => feature.file),
      ...mistakes.flatMap(({ at }) => at?.file ?? []),
      ...code.flatMap((file) => (file.includes('node_modules') ? [] : relative(root, file).replaceAll(sep, '/'))),
    ]
    const tags = new Set(runs.flatMap(({ pickle }) => pickle.tags.map(({ name }) => name)))
    return { findings: findingsOf(root, mistakes), tags: [...tags].sort(), inputs: [...new Set(inputs)] }
  },

  async step(
    file: string,
    line: number,
    profile: string,
    secrets: Secrets,
  ): Promise<LoneStep | { findings: Finding[] }> {
    begin([], secrets)
    try {
      const prepared = await prepare({ ...whole, paths: [file], on: [profile] }, 'run', loadOnce())
      return loneStepOf(prepared, stepAt(prepared, file, line))
    } catch (error) {
      return { findings: findingsOf(root, mistakesIn(error)) }
    }
  },

  complete: async (step: StepInPlace, language: string) => complete(step, language, pages(), await definitions()),

  explain: async (step: StepInPlace, platform: Platform) =>
    concealed(explain(root, step, { pages: pages(), platform }, await definitions())),
}

let code: Promise<SuiteCode> | undefined
let knownPages: Pages | undefined

function begin(unsaved: readonly (readonly [string, string])[], secrets: Secrets): void {
  keepSecretVariables(root)
  adoptSecrets(secrets)
  drafts.clear()
  for (const [file, text] of unsaved) drafts.set(file, text)
  knownPages = undefined
}

function loadOnce(): Promise<SuiteCode> {
  if (code) return code
  loadVariables(root)
  // No scenario runs in this process.
  const ownSupport = new OwnSupport({ place: () => Promise.resolve(undefined) })
  code = loadSuiteCode(root, whole, ownSupport).then((loaded) => loaded.code)
  code.catch(() => undefined)
  return code
}

function pages(): Pages {
  return (knownPages ??= new Map([...readPages(root).pages].filter(([, { at }]) => isPlace(root, at.file))))
}

/** Built-in steps are still of use while the suite's code is broken. */
async function definitions(): Promise<Definitions> {
  try {
    return new Definitions((await loadOnce()).steps)
  } catch {
    return new Definitions([])
  }
}

channelToParent(questions)
