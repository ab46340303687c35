// Follows one scenario on one profile, step by step and through its methods, as a run would but with no device.
import type { PickleStepArgument } from '@cucumber/messages'
import { adapterFor } from '../platform'
import type { StepDefinition } from '../steps/definitions'
import { type Arguments, fillParameters, matchPhrase, resolveSlots, withValues } from '../steps/phrases'
import { SuiteError } from '../suite/mistake'
import type { ElementDefinition, MethodDefinition, PageDefinition, Position, Profile, Written } from '../suite/model'
import { addressOf, deepestMethod, requireReady, stepsOf } from '../suite/page-rules'
import { AmbiguousName, located, readyTargets, type Scope, type Target } from '../suite/references'
import type { Findings } from './findings'
import { requireSound } from './locators'
import type { Subject } from './subject'
import { undefinedStep } from './undefined-step'

/** Everything that some scenario was seen to use. */
export type Used = Set<ElementDefinition | MethodDefinition | StepDefinition>

export interface WalkContext {
  readonly subject: Subject
  readonly findings: Findings
  readonly used: Used
  /** Checks what the code of one of the suite's own steps uses. */
  followCode(definition: StepDefinition, walk: Walk): void
}

type Values = Readonly<Record<string, string>>

export class Walk {
  private currentPage?: string
  /** The suite's own code has run since the page was last known, and may have gone anywhere. */
  private lost = false
  private readonly calls: MethodDefinition[] = []
  private stepsOf?: string
  private stepsLeft = mostSteps

  constructor(
    private readonly context: WalkContext,
    readonly profile: Profile,
  ) {}

  step({ value, at }: Written, argument?: PickleStepArgument, values: Values = {}): void {
    const { subject, findings } = this.context
    findings.attempt(at, () => {
      const text = fillParameters(value, values)
      const own = subject.definitions.ownMatches(text)
      if (own.length > 0) return this.ownStep(own, text, argument)
      const match = matchPhrase(value)
      const kind = argument?.dataTable ? 'table: DataTable' : argument?.docString ? 'docString: string' : undefined
      if (!match) {
        this.lost = true
        // Once for an outline, not once for each row.
        return findings.add({ at, ...undefinedStep(text, kind, subject.definitions) }, 'undefined')
      }
      if (kind)
        throw new SuiteError({
          cause: `This step takes no ${argument?.dataTable ? 'table' : 'doc string'}, and would ignore it.`,
          remedy: 'Remove it, or define a step of your own that reads it.',
        })
      this.builtInStep(withValues(match.given, values), at)
    })
  }

  element(target: Target): void {
    this.markUsed(target)
    requireSound(target, this.profile.platform)
  }

  confirm(page: PageDefinition): void {
    this.arriveAt(page.name)
    if (!page.incomplete) requireReady(page, this.profile.platform)
    for (const target of readyTargets(page, this.scope())) this.element(target)
  }

  open(page: PageDefinition): void {
    this.arriveAt(page.name)
    if (page.incomplete) return
    const { value, at } = addressOf(page, this.profile.platform)
    located(at, () => this.address(value))
    if (page.ready[this.profile.platform]) this.confirm(page)
  }

  method(method: MethodDefinition, given: readonly string[]): void {
    this.context.used.add(method)
    const steps = stepsOf(method, given.length, this.profile.platform)
    if (this.calls.includes(method)) {
      const circle = [...this.calls.slice(this.calls.indexOf(method)), method].map(
        ({ page, name }) => `${page}.${name}`,
      )
      throw new SuiteError({
        cause: `The method "${method.name}" calls itself, and would never end: ${circle.join(' → ')}.`,
        remedy: 'Remove this call.',
      })
    }
    if (this.calls.length >= deepestMethod)
      throw new SuiteError({
        cause: `Methods call each other more than ${deepestMethod} deep here.`,
        remedy: 'Flatten them.',
      })
    this.calls.push(method)
    this.pageSteps(
      method.page,
      steps,
      Object.fromEntries(method.parameters.map((name, index) => [name, given[index] ?? ''])),
    )
    this.calls.pop()
  }

  pageSteps(page: string, steps: readonly Written[], values: Values = {}): void {
    const outer = this.stepsOf
    this.stepsOf = page
    for (const step of steps) {
      if (--this.stepsLeft > 0) this.step(step, undefined, values)
      else if (this.stepsLeft === 0)
        this.context.findings.add({
          at: step.at,
          cause: `Through its methods, one scenario grows to more than ${mostSteps} steps.`,
          remedy: 'Call methods from methods less often.',
        })
    }
    this.stepsOf = outer
  }

  private ownStep(matches: readonly StepDefinition[], text: string, argument: PickleStepArgument | undefined): void {
    matches.forEach((definition) => this.context.used.add(definition))
    const [definition, other] = matches
    if (!definition || other) {
      const list = matches.map(({ pattern, uri, line }) => `\n  ${uri}:${line}   ${String(pattern)}`).join('')
      throw new SuiteError({
        cause: `${matches.length} step definitions match this step:${list}`,
        remedy: 'Narrow their patterns, or remove all but one.',
      })
    }
    const count =
      (definition.expression.match(text)?.length ?? 0) +
      [argument?.dataTable, argument?.docString].filter(Boolean).length
    const { length } = definition.unwrappedCode
    // One more is Cucumber's callback, which an async function cannot have.
    const takesCallback = length === count + 1 && definition.unwrappedCode.constructor.name !== 'AsyncFunction'
    if (length !== count && !takesCallback) {
      const cause = `This step gives ${count} value${count === 1 ? '' : 's'}, and the function at ${definition.uri}:${definition.line} takes ${length}.`
      throw new SuiteError({
        cause,
        remedy: 'Give the function one parameter for each group of its pattern, and one for a table or doc string.',
      })
    }
    this.context.followCode(definition, this)
    this.lost = true
  }

  private builtInStep(given: Arguments, at: Position): void {
    let slots: Partial<ReturnType<typeof resolveSlots>>
    try {
      slots = located(at, () => resolveSlots(given, this.scope()))
    } catch (error) {
      if (given.page ?? given.destination ?? given.method) this.lost = true
      if (error instanceof AmbiguousName && this.lost) return this.markAllNamed(given)
      throw error
    }
    const { element, elements = [], page, destination, address, method, values = [] } = slots
    for (const each of element ? [element, ...elements] : elements) this.element(each)
    if (page) this.confirm(page)
    if (destination) this.open(destination)
    if (method) this.method(method, values)
    if (address !== undefined) {
      this.arriveAt(undefined)
      this.address(address)
    }
  }

  private address(address: string): void {
    const problem = adapterFor(this.profile.platform).addressProblem(address, this.profile)
    if (problem) throw new SuiteError(problem)
  }

  private arriveAt(page: string | undefined): void {
    this.currentPage = page
    this.lost = false
  }

  private markUsed({ definition, within, frame }: Target): void {
    if (definition) this.context.used.add(definition)
    for (const outer of [within, frame]) if (outer) this.markUsed(outer)
  }

  private markAllNamed({ element, method }: Arguments): void {
    const name = (element ?? method)?.[0]?.replace(/\(.*/s, '') ?? ''
    for (const { elements, methods } of this.context.subject.pages.values()) {
      const member = (element ? elements : methods).get(name)
      if (member) this.context.used.add(member)
    }
  }

  private scope(): Scope {
    const near = [this.stepsOf, this.lost ? undefined : this.currentPage].filter((name) => name !== undefined)
    return { pages: this.context.subject.pages, platform: this.profile.platform, near }
  }
}

const mostSteps = 10_000
