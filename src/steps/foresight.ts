// Tells the device what the steps that are still to come will ask of it.
import type { Outlook } from '../page/abilities'
import { type ScenarioContext, scopeOf } from '../page/context'
import { SuiteError } from '../core/mistake'
import type { MethodDefinition } from '../suite/model'
import {
  AmbiguousName,
  findMethod,
  findPage,
  findTarget,
  readyTargets,
  type Target,
  textTarget,
} from '../suite/locators/references'
import type { Definitions } from './definitions'
import { matchPhrase, type PhraseUse } from './phrases'
import { toastCheck } from './vocabulary/checks'

/** Called before a scenario's first step and after each. `steps` are those that have not begun. */
export function foresee(
  context: ScenarioContext | undefined,
  steps: readonly { readonly text: string }[],
  definitions: Definitions,
): void {
  if (!context?.device.foresee) return
  const texts = steps.flatMap(({ text }) => withInnerSteps(context, text, []))
  const isForeign = (text: string): boolean => definitions.ownMatches(text).length > 0 || !matchPhrase(text)
  const uses = steps.map(({ text }) => (isForeign(text) ? undefined : matchPhrase(text)))
  context.device.foresee({
    ...stretchAfter(context, uses),
    toasts: texts.flatMap(toastsIn),
    // After the last step come the suite's hooks.
    hasCode: steps.length === 0 || texts.some(isForeign),
  })
}

function stretchAfter(
  context: ScenarioContext,
  uses: readonly (PhraseUse | undefined)[],
): Pick<Outlook, 'checks' | 'action'> {
  const checks: Target[] = []
  let { currentPage } = context
  try {
    for (const [index, use] of uses.entries()) {
      const only = use?.phrase.step.only
      if (!only) break
      const { element, words, page, destination } = use.given
      // Data is filled in only when its step runs.
      if ([element, words, page, destination].join().includes('${')) break
      const scope = scopeOf({ ...context, currentPage })
      const [named] = page ?? destination ?? []
      const arrival = named === undefined ? undefined : findPage(context.pages, named)
      currentPage = arrival?.name ?? currentPage
      if (index === 0) continue
      const targets = [
        ...(element ?? []).map((name) => findTarget(name, scope)),
        ...(words && !element ? words.map((each) => textTarget('words', each)) : []),
      ]
      if (only === 'acts') return { checks, action: targets[0] ?? 'address' }
      checks.push(...targets, ...(arrival ? readyTargets(arrival, scope) : []))
    }
  } catch (error) {
    // That step will report it.
    if (!(error instanceof SuiteError)) throw error
  }
  return { checks }
}

/** The words are empty where only the run knows them. */
function toastsIn(text: string): string[] {
  const { phrase, given } = matchPhrase(text) ?? {}
  const wanted = phrase?.step === toastCheck ? given?.words : undefined
  return (wanted ?? []).map((words) => (/\$\{|<.+>/.test(words) ? '' : words))
}

/** A step, and all that it may run through its methods or after an "if". */
function withInnerSteps(context: ScenarioContext, text: string, callers: readonly MethodDefinition[]): string[] {
  const { step = [], method: names = [] } = matchPhrase(text)?.given ?? {}
  const methods = names.flatMap((name) => methodsNamed(context, name)).filter((method) => !callers.includes(method))
  return [
    text,
    ...step.flatMap((inner) => withInnerSteps(context, inner, callers)),
    ...methods.flatMap((method) =>
      (method.steps[context.profile.platform] ?? []).flatMap(({ value }) =>
        withInnerSteps(context, value, [...callers, method]),
      ),
    ),
  ]
}

/** Which page a bare name is on depends on where the scenario has got to, so all count. */
function methodsNamed({ pages, profile: { platform } }: ScenarioContext, name: string): MethodDefinition[] {
  const named = (near: string[]): MethodDefinition[] => {
    try {
      return [findMethod(name, { pages, platform, near })]
    } catch (error) {
      if (error instanceof AmbiguousName && near.length === 0) return [...pages.keys()].flatMap((page) => named([page]))
      if (error instanceof SuiteError) return []
      throw error
    }
  }
  return named([])
}
