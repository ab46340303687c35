// Checks the pages, elements and methods that a step's code reaches, on the platform at hand.
import { abilityProblem } from '../platform/support'
import { abilityOfMethod } from '../steps/method-abilities'
import { type Mistake, SuiteError } from '../core/mistake'
import type { PageDefinition } from '../suite/model'
import { sharesCookies } from '../suite/profiles/back-end'
import { methodName } from '../suite/locators/page-rules'
import { findPage, findTarget } from '../suite/locators/references'
import { didYouMean } from '../core/spelling'
import type { Code } from './code'
import type { CodeUse } from './code/uses'
import type { Findings } from './findings'
import { sampleTarget, standIn } from './locators'
import type { Subject } from './subject'
import type { Use, Walk, WalkContext } from './walk'

export function codeFollower({ pages }: Subject, code: Code, findings: Findings): WalkContext['followCode'] {
  const followed = new Map<string, { readonly errors: readonly Mistake[]; readonly uses: readonly Use[] }>()

  const follow = ({ kind, page: pageName, name = '', at, certain }: CodeUse, walk: Walk): void => {
    if (kind === 'call') {
      walk.need(abilityOfMethod(`${pageName}.${name}`))
      if (pageName === 'api' && sharesCookies(walk.profile)) walk.need('cookies')
      return certain ? requireAbility(`${pageName}.${name}`, walk) : undefined
    }
    if (name === 'haveDone') walk.need('keepState')
    const page = findPage(pages, pageName)
    const { platform } = walk.profile
    // Code that may never run on this platform is worth a warning only, but a name that does not exist is always wrong.
    const onPlatform = (work: () => void): void => findings.attempt(at, work, certain ? undefined : true)
    if (kind === 'element') {
      const element = page.elements.get(name)
      if (element) onPlatform(() => walk.element(sampleTarget(element, pages, platform)))
      else findTarget(`${pageName}.${name}`, { pages, platform, near: [] })
    } else if (kind === 'method') {
      onPlatform(callOf(page, name, walk))
    }
  }

  return (definition, walk) => {
    const key = `${walk.profile.name} ${definition.uri}:${definition.line}`
    if (!followed.has(key)) {
      // Its code may lead back to it, through a method.
      followed.set(key, { errors: [], uses: [] })
      const uses = code.usedBy(definition, walk.profile.platform)
      const before = [...walk.uses]
      walk.uses.clear()
      const errors = findings.errorsOf(() => uses.forEach((use) => findings.attempt(use.at, () => follow(use, walk))))
      followed.set(key, { errors, uses: [...walk.uses] })
      for (const use of before) walk.uses.add(use)
    }
    const { errors = [], uses = [] } = followed.get(key) ?? {}
    findings.meet(errors)
    for (const use of uses) walk.uses.add(use)
  }
}

function requireAbility(method: string, { profile }: Walk): void {
  const ability = abilityOfMethod(method)
  const problem = ability && abilityProblem(ability, profile)
  if (problem) throw new SuiteError(problem)
}

function callOf(page: PageDefinition, name: string, walk: Walk): () => void {
  const method = [...page.methods.values()].find((each) => each.name === name || methodName(each.name) === name)
  if (name === 'open') return () => walk.open(page)
  if (name === 'waitUntilShown' || name === 'isShown') return () => walk.confirm(page)
  if (method)
    return () =>
      walk.method(
        method,
        method.parameters.map(() => standIn),
      )
  if (name === 'pauseForALook') return () => walk.pause()
  if (name === 'do' || name === 'haveDone' || name in Object.prototype || page.incomplete) return () => undefined
  const known = ['open', 'waitUntilShown', 'isShown', 'pauseForALook', ...[...page.methods.keys()].map(methodName)]
  const remedy = `Define it in pages/shared/${page.name}.ts or under "methods:" in ${page.at.file}. ${didYouMean(name, known, 'Without a class the page has')}`
  throw new SuiteError({
    cause: `On ${walk.profile.platform}, the page "${page.name}" has no method "${name}".`,
    remedy,
  })
}
