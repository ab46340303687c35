// Tries an element's name, or a locator that is in no file, on the screen as it is.
import { SuiteError } from '../../core/mistake'
import { adapterFor } from '../../platform'
import { settledLook } from '../../platform/nearest/verified'
import { conceal } from '../../secrets/secrets'
import { pageFrom } from '../../suite/locators/read'
import { findTarget, type Target } from '../../suite/locators/references'
import { sourceFrom } from '../../suite/yaml/spans'
import { type ScenarioContext, scopeOf } from '../context'

/** `written` is such as `login.submit` or `{ text: Log in }`. Gives what it matches, in words. */
export async function locate(context: ScenarioContext, written: string): Promise<string> {
  const target = targetOf(context, written.trim())
  const problem = adapterFor(context.profile.platform).locatorProblem(target)
  if (problem) throw new SuiteError(problem)
  const { matches, hidden, missing } = await settledLook(context.device, target)
  const lines = [
    `${matches.length} visible match${matches.length === 1 ? '' : 'es'}`,
    ...matches.slice(0, 20).map(({ description, enabled }) => `  ${description}${enabled ? '' : ', disabled'}`),
    ...[...new Set(hidden)].slice(0, 5).map((reason) => `A match is hidden: ${reason}.`),
    ...(missing ? [`It lies in ${missing.name}, which is not on the screen.`] : []),
  ]
  return conceal(lines.join('\n'))
}

function targetOf(context: ScenarioContext, written: string): Target {
  const scope = scopeOf(context)
  if (!/^(\{|\w+: )/.test(written)) return findTarget(written, scope)
  const mapping = (written.startsWith('{') ? written : `{ ${written} }`).replace(/[\r\n]+/g, ' ')
  const { page, mistakes } = pageFrom(sourceFrom('locators/typed locator.yaml', `elements:\n  it: ${mapping}\n`))
  const errors = mistakes.flatMap(({ cause, remedy, warning }) => (warning ? [] : { cause, remedy }))
  if (errors.length > 0) throw new SuiteError(...errors)
  return findTarget(`${page.name}.it`, { ...scope, pages: new Map(scope.pages).set(page.name, page) })
}
