// `I have done`: does a method once in a run, and gives later scenarios the state that it left.
import { createHash } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import type { Cookie } from '../../backend/cookies'
import { StepFailure } from '../../core/failure'
import { abilityProblem } from '../../platform/support'
import { stepsOf } from '../../suite/locators/page-rules'
import { findPage } from '../../suite/locators/references'
import type { Json, MethodDefinition } from '../../suite/model'
import { use } from '../abilities'
import { timed } from '../action-log'
import { runPageSteps, type ScenarioContext } from '../context'
import { runMethod } from '../navigation'

interface Kept {
  readonly state: string
  /** The scenario's values that the method has used, and those that it has remembered. */
  readonly recalled: readonly (readonly [string, Json])[]
  readonly remembered: readonly (readonly [string, Json])[]
  /** What it has given later API steps. */
  readonly headers: Readonly<Record<string, string>>
  readonly cookies: readonly Cookie[]
  readonly page?: string
  /** How often in a row the state did not pass the closing checks. */
  readonly misses: number
}

export async function haveDone(
  context: ScenarioContext,
  method: MethodDefinition,
  given: readonly string[],
): Promise<void> {
  const { profile, memory, backEnd, api } = context
  const { history } = backEnd
  // Without a reset, what earlier scenarios have left would become part of the state.
  if (!history || profile.reset !== 'scenario' || abilityProblem('keepState', profile))
    return runMethod(context, method, given)
  const before = history.length
  const key = createHash('sha256')
    .update(JSON.stringify([profile.name, memory.account, method.page, method.name, given, history]))
    .digest('hex')
  const stored = await api.store.stateFor(key)
  // An empty one stands for a state that cannot be kept, which is said only once.
  if (stored === '') return runMethod(context, method, given)
  const kept = stored === undefined ? undefined : (JSON.parse(stored) as Kept)
  const keep = (each: Kept): Promise<void> => api.store.keepState(key, JSON.stringify(each))
  const fits = kept?.recalled.every(
    ([name, value]) => memory.knows(name) && isDeepStrictEqual(memory.recall(name), value),
  )
  let recalled: unknown = kept?.recalled
  if (kept && kept.misses >= mostMisses) return runMethod(context, method, given)
  if (kept && fits && (await restore(context, method, given, kept))) {
    if (kept.misses > 0) await keep({ ...kept, misses: 0 })
  } else {
    const made = await doAndKeep(context, method, given)
    if (!made) return api.store.keepState(key, '')
    recalled = made.recalled
    await keep({ ...made, misses: kept && fits ? kept.misses + 1 : 0 })
  }
  // The same whether the state was made or put back, but for what this scenario alone has given the method.
  history.splice(before, Infinity, key, JSON.stringify(recalled))
}

/** Each miss costs a whole timeout, so a state that never works is soon left alone. */
const mostMisses = 2

async function doAndKeep(
  context: ScenarioContext,
  method: MethodDefinition,
  given: readonly string[],
): Promise<Omit<Kept, 'misses'> | undefined> {
  const { memory, backEnd } = context
  const [known, outer, { temporary }] = [new Map(memory.remembered), memory.recalled, backEnd]
  const used = (memory.recalled = new Map<string, Json>())
  const result = await use(context, 'keepState', () => runMethod(context, method, given)).finally(() => {
    for (const [name, value] of used) if (!outer?.has(name)) outer?.set(name, value)
    memory.recalled = outer
  })
  const refusal =
    backEnd.temporary > temporary
      ? 'the method sets up something that ends with its scenario'
      : 'refusal' in result && result.refusal
  if (refusal || !('state' in result)) return void context.note(`The state is not kept, since ${refusal}.`)
  return {
    state: result.state,
    recalled: [...used].filter(([name]) => known.has(name) || !memory.has(name)),
    remembered: [...memory.remembered].filter(([name, value]) => known.get(name) !== value),
    ...{ headers: backEnd.headers, cookies: backEnd.cookies, page: context.currentPage },
  }
}

/** False, with the app as it was before, if the state cannot be put back or does not pass the closing checks. */
async function restore(
  context: ScenarioContext,
  method: MethodDefinition,
  given: readonly string[],
  kept: Kept,
): Promise<boolean> {
  const { profile, memory, backEnd, currentPage } = context
  const isUntouched = backEnd.history?.length === 0 && !abilityProblem('resetApp', profile)
  const before = isUntouched ? undefined : await use(context, 'keepState', () => Promise.resolve())
  if (before && 'refusal' in before) return false
  const steps = stepsOf(method, given.length, profile.platform)
  const values = Object.fromEntries(method.parameters.map((name, index) => [name, given[index] ?? '']))
  const [page, known] = [findPage(context.pages, method.page), new Map(memory.remembered)]
  const closing = steps.slice(steps.findLastIndex(({ value }) => !context.isLastingCheck(value, values)) + 1)
  try {
    await timed('put the state back', () => use(context, 'restoreState', kept.state))
    for (const [name, value] of kept.remembered) memory.remember(name, value)
    context.currentPage = kept.page
    await runPageSteps(context, page, closing, values)
  } catch (error) {
    if (!(error instanceof StepFailure)) throw error
    context.note(`The kept state did not work, so the steps are done again. ${error.message.split('\n')[0]}`)
    memory.remembered.clear()
    for (const [name, value] of known) memory.remember(name, value)
    context.currentPage = currentPage
    await (before ? use(context, 'restoreState', before.state) : use(context, 'resetApp'))
    return false
  }
  Object.assign(backEnd.headers, { ...kept.headers, ...backEnd.headers })
  if (backEnd.cookies.length === 0) backEnd.cookies = kept.cookies
  const account = `Put back the state that "${method.page}.${method.name}" left earlier in this run.`
  context.attach('Kept state', 'text/plain', Buffer.from(account))
  return true
}
