// The base of every page object.
import type { Browser as Driver } from 'webdriverio'
import type { PageDefinition } from '../suite/model'
import { requireReady } from '../suite/locators/page-rules'
import { findMethod, findTarget, targetOf } from '../suite/locators/references'
import { perform } from './activity'
import { loadKeptState } from './back-end'
import { asText, createElement, type Element } from './element'
import { expectPage, openPage, runMethod } from './navigation'
import { type ScenarioContext, scopeOf } from './context'
import { isPageShowing } from './waiting/showing'

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- `trellis types` adds a suite's own names to these.
  namespace Trellis {
    /* eslint-disable @typescript-eslint/no-empty-object-type */
    interface Elements {}
    interface MethodNames {}
    interface Pages {}
    /* eslint-enable @typescript-eslint/no-empty-object-type */
  }
}

type AnyElements = Readonly<Record<string, Element & ((...values: (string | number)[]) => Element)>>
type PageName = keyof Trellis.Elements extends never ? string : keyof Trellis.Elements
type MethodName<Name> = Name extends keyof Trellis.MethodNames ? Trellis.MethodNames[Name] & string : string
export type Pages = keyof Trellis.Pages extends never ? Readonly<Record<string, Page>> : Readonly<Trellis.Pages>

export interface PageSubject {
  readonly context: ScenarioContext
  readonly definition: PageDefinition
  readonly pages: Pages
}

/** What each page object stands for, out of users' sight. */
export const pageSubjects = new WeakMap<object, PageSubject>()

/** Trellis constructs page objects itself, once for each scenario. `Name` is that of the file in locators/. */
export class Page<Name extends PageName | undefined = undefined> {
  /** An element with `{parameters}` is a function of them. */
  readonly elements: Name extends keyof Trellis.Elements ? Readonly<Trellis.Elements[Name]> : AnyElements
  readonly pages: Pages
  /** The WebdriverIO browser, for whatever Trellis lacks. */
  readonly driver: Driver

  constructor() {
    const subject = underConstruction.at(-1)
    if (!subject) throw new TypeError('Trellis constructs page objects itself. Use this.pages.NAME.')
    pageSubjects.set(this, subject)
    this.elements = elementsOf(subject) as this['elements']
    this.pages = subject.pages
    this.driver = subject.context.webdriverIO as Driver
  }

  /** Goes to the page's `open:` address, and waits until it is showing. */
  open(): Promise<void> {
    return call(this, 'open', openPage)
  }

  /** Waits until its `ready:` elements are visible. */
  waitUntilShown(): Promise<void> {
    return call(this, 'waitUntilShown', expectPage)
  }

  /** Looks once, and does not wait. */
  isShown(): Promise<boolean> {
    return call(this, 'isShown', (context, page) => {
      requireReady(page, context.profile.platform)
      return isPageShowing(context, page)
    })
  }

  /** Takes steps from the terminal until you type `continue`. The step's time limit stands still meanwhile. */
  pauseForALook(): Promise<void> {
    return call(this, 'pauseForALook', async (context) => context.pause?.())
  }

  /** Runs one of the page's YAML methods. */
  do(method: MethodName<Name>, ...values: (string | number)[]): Promise<void> {
    return call(this, 'do', (context, page) =>
      runMethod(context, findMethod(`${page.name}.${method}`, scopeOf(context)), values.map(asText)),
    )
  }

  /** The same, but only the first time in a run. Later it puts back the state that the method left. */
  haveDone(method: MethodName<Name>, ...values: (string | number)[]): Promise<void> {
    return call(this, 'haveDone', async (context, page) => {
      const found = findMethod(`${page.name}.${method}`, scopeOf(context))
      await (await loadKeptState()).haveDone(context, found, values.map(asText))
    })
  }
}

/** Hands the subject over out of band, so that a subclass's constructor has nothing to pass on. */
export function construct(PageClass: new () => Page, subject: PageSubject): Page {
  underConstruction.push(subject)
  try {
    return new PageClass()
  } finally {
    underConstruction.pop()
  }
}

/** Names that `await`, `console.log` and chai try on any object. */
export const probedNames = /^(then|toJSON|inspect|constructor|length|nodeType|asymmetricMatch|\$\$typeof|__\w+)$/

const underConstruction: PageSubject[] = []

function call<T>(
  page: object,
  method: string,
  work: (context: ScenarioContext, page: PageDefinition) => Promise<T>,
): Promise<T> {
  const { context, definition } = pageSubjects.get(page) as PageSubject
  return perform(`${definition.name}.${method}()`, async () => work(context, definition))
}

function elementsOf({ context, definition }: PageSubject): object {
  return new Proxy(
    {},
    {
      get(_, name) {
        if (typeof name === 'symbol') return undefined
        const element = definition.elements.get(name)
        if (!element)
          return probedNames.test(name) ? undefined : findTarget(`${definition.name}.${name}`, scopeOf(context))
        const create = (...values: unknown[]): Element =>
          createElement(context, targetOf(element, values.map(asText), scopeOf(context)))
        if (element.parameters.length === 0) return create()
        needValues.set(create, create)
        return create
      },
      has: (_, name) => typeof name === 'string' && definition.elements.has(name),
    },
  )
}

/** Elements with parameters that have not been given them, which an assertion must not take for plain functions. */
export const needValues = new WeakMap<object, () => unknown>()
