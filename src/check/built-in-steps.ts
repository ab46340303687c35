// What `check` knows of one scenario's data, and what it verifies of a built-in step beyond the names in it.
import { abilityProblem, keyProblem } from '../platform/support'
import type { BuiltInStep } from '../steps/built-in-step'
import type { Slots } from '../steps/slots'
import { type Memory, UnknownData, UnsetVariable } from '../suite/data'
import { type Mistake, SuiteError } from '../core/mistake'
import type { Json, Profile } from '../suite/model'
import type { Target } from '../suite/locators/references'
import { keepSecret } from '../secrets/secrets'
import { didYouMean } from '../core/spelling'
import { webRules } from '../platform/web/abilities/accessibility'
import { phoneRules } from '../screen/accessibility'
import { apiAddress } from '../suite/profiles/back-end'
import { standIn } from './locators'

export function isUnknown(text: string): boolean {
  return text.includes(standIn)
}

/** What a scenario will have remembered by a step, with a stand-in for each text that only the run can know. */
export class KnownData {
  /** The suite's own code has run, and may have remembered anything. */
  codeHasRun = false

  /** `memory` is that of whoever is acting. */
  constructor(
    private readonly report: (mistake: Mistake, unsetVariable?: true) => void,
    public memory: Memory,
  ) {}

  knows(name: string): boolean {
    return this.memory.knows(name)
  }

  remember(name: string, text = standIn): void {
    this.memory.remember(name, text)
  }

  has(name: string): boolean {
    return this.memory.has(name)
  }

  claims(name: string): boolean {
    if (this.memory.claims(name)) return true
    if (name.startsWith('account.')) {
      const cause = `\${${name}} is plain text here, since the profile has no accounts.`
      this.report({ cause, remedy: 'List them under "accounts:" in the profile.', warning: true })
    } else if (/^(data|profile)\./.test(name)) {
      const [lack, remedy] = name.startsWith('data')
        ? ['the suite has no data files', 'Put a YAML, JSON or CSV file in data/.']
        : ['the profile has no values', 'List them under "values:" in the profile.']
      this.report({ cause: `\${${name}} is plain text here, since ${lack}.`, remedy, warning: true })
    } else if (!this.codeHasRun) {
      this.report({
        cause: `\${${name}} is plain text here, since the scenario has remembered nothing by this step.`,
        remedy: `Remember it first. For a variable, write \${env.${name}} or \${secret.${name}}.`,
        warning: true,
      })
    }
    return false
  }

  recall(name: string): Json {
    try {
      const text = this.memory.recall(name)
      return /^(unique|account\.)/.test(name) ? standIn : text
    } catch (error) {
      if (error instanceof UnsetVariable) error.mistakes.forEach((mistake) => this.report(mistake, true))
      else if (!(error instanceof UnknownData && this.codeHasRun)) throw error
      return standIn
    }
  }
}

export function requireAble({ needs }: BuiltInStep, { key, url, rules }: Partial<Slots>, profile: Profile): void {
  const problem = (needs && abilityProblem(needs, profile)) ?? (key && keyProblem(key, profile))
  if (problem) throw new SuiteError(problem)
  if (url !== undefined) apiAddress(url, profile)
  const known = rules && (profile.platform === 'web' ? webRules() : Object.keys(phoneRules))
  // One list may serve the web and phones.
  const odd = rules?.find(
    (rule) => !isUnknown(rule) && !known?.includes(rule) && ![...webRules(), ...Object.keys(phoneRules)].includes(rule),
  )
  if (odd !== undefined)
    throw new SuiteError({ cause: `There is no rule "${odd}".`, remedy: didYouMean(odd, known ?? [], 'The rules are') })
}

/** So that a password which stands in a feature is hidden from the first line of every report. */
export function noteSecrets({ element, text, form = [] }: Partial<Slots>): void {
  const pairs: readonly (readonly [Target | undefined, string | undefined])[] = [[element, text], ...form]
  for (const [target, value] of pairs) if (target?.secret && value !== undefined && !isUnknown(value)) keepSecret(value)
}
