// Builds `this.pages` for one scenario.
import { SuiteError } from '../core/mistake'
import type { PageDefinition } from '../suite/model'
import { methodName } from '../suite/locators/page-rules'
import { findPage } from '../suite/locators/references'
import { perform } from './activity'
import { construct, Page, type Pages, probedNames } from './page'
import type { ScenarioContext } from './context'

/** Gives the default export of the page's class file for the running platform, if the suite has one. */
export type ClassLoader = (page: string) => { readonly file: string; readonly exported: unknown } | undefined

export function pageObjects(context: ScenarioContext, load: ClassLoader): Pages {
  const built = new Map<string, Page>()
  const pages = new Proxy(
    {},
    {
      get(_, name) {
        if (typeof name === 'symbol' || (probedNames.test(name) && !context.pages.has(name))) return undefined
        if (!built.has(name)) built.set(name, build(findPage(context.pages, name)))
        return built.get(name)
      },
      has: (_, name) => typeof name === 'string' && context.pages.has(name),
    },
  ) as Pages

  const build = (definition: PageDefinition): Page => {
    const page = construct(classOf(load(definition.name), definition.name), { context, definition, pages })
    watchMethods(page, definition.name)
    for (const { name } of definition.methods.values()) {
      const value = (...values: string[]): Promise<void> => page.do(name, ...values)
      if (!(methodName(name) in page)) Object.defineProperty(page, methodName(name), { value })
    }
    return page
  }
  return pages
}

function classOf(loaded: ReturnType<ClassLoader>, name: string): new () => Page {
  if (!loaded) return Page
  const { file, exported } = loaded
  if (typeof exported === 'function' && exported.prototype instanceof Page) return exported as new () => Page
  throw new SuiteError({
    cause: `${file} does not export a page class.`,
    remedy: `Write: export default class extends Page<'${name}'> { … }`,
  })
}

/** A page's own async methods must be awaited too. */
function watchMethods(page: Page, pageName: string): void {
  for (
    let level = Object.getPrototypeOf(page) as object;
    level !== Page.prototype;
    level = Object.getPrototypeOf(level) as object
  ) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      const method: unknown = value
      if (Object.hasOwn(page, name) || typeof method !== 'function' || method.constructor.name !== 'AsyncFunction')
        continue
      const watched = (...args: unknown[]): Promise<unknown> =>
        perform(`${pageName}.${name}()`, () => method.apply(page, args) as Promise<unknown>)
      Object.defineProperty(page, name, { value: watched, writable: true, configurable: true })
    }
  }
}
