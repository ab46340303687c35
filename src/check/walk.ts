// Follows one scenario on one profile, step by step and through its methods, as a run would but with no device.
import type { PickleStepArgument } from '@cucumber/messages'
import { adapterFor } from '../platform'
import type { StepDefinition } from '../steps/definitions'
import { type Arguments, matchPhrase, type PhraseUse } from '../steps/phrases'
import { resolveSlots } from '../steps/resolving'
import type { Slots, Table } from '../steps/slots'
import { fillParameters, fillText, type Values } from '../suite/data'
import { SuiteError } from '../core/mistake'
import type { ElementDefinition, MethodDefinition, PageDefinition, Position, Profile, Written } from '../suite/model'
import { addressOf, deepestMethod, requireReady, stepsOf } from '../suite/locators/page-rules'
import {
  AmbiguousName,
  located,
  readyTargets,
  type Scope,
  type Target,
  withRelatives,
} from '../suite/locators/references'
import { KnownData, isUnknown, noteSecrets, requireAble } from './built-in-steps'
import type { Findings } from './findings'
import { requireSound } from './locators'
import { soleDefinition } from './own-step'
import type { Subject } from './subject'
import { undefinedStep } from './undefined-step'

/** Everything that some scenario was seen to use. */
export type Used = Set<ElementDefinition | MethodDefinition | StepDefinition>

export interface WalkContext {
  readonly subject: Subject
  readonly findings: Findings
  readonly used: Used
  /** Nothing is about to run, so a variable may well be set only where it does. */
  readonly advice?: boolean
  /** Checks what the code of one of the suite's own steps uses. */
  followCode(definition: Pick<StepDefinition, 'uri' | 'line'>, walk: Walk): void
}

export class Walk {
  private currentPage?: string
  /** The suite's own code has run since the page was last known, and may have gone anywhere. */
  private lost = false
  private readonly calls: MethodDefinition[] = []
  private stepsOf?: string
  private stepsLeft = mostSteps
  private inWebView = false
  /** The step at hand follows an "if". */
  private optional = false
  private at?: Position
  private readonly data: KnownData

  constructor(
    private readonly context: WalkContext,
    readonly profile: Profile,
  ) {
    this.data = new KnownData((mistake, unsetVariable) => {
      context.findings.add({ at: this.at, ...mistake, ...(unsetVariable && context.advice && { warning: true }) })
    }, profile.accounts?.[0])
  }

  step({ value, at }: Written, argument?: PickleStepArgument, values: Values = {}): void {
    const { subject, findings } = this.context
    this.at = at
    findings.attempt(at, () => {
      const text = fillParameters(value, values)
      const own = subject.definitions.ownMatches(text)
      if (own.length > 0) {
        // Its variables must be set, and its secrets be known, as a built-in step's.
        this.data.codeHasRun = true
        fillText(value, values, this.data)
        return this.ownStep(own, argument)
      }
      const match = matchPhrase(value)
      const kind = argument?.dataTable ? 'table: DataTable' : argument?.docString ? 'docString: string' : undefined
      if (!match) {
        this.lost = true
        // Once for an outline, not once for each row.
        return findings.add({ at, ...undefinedStep(text, kind, subject.definitions) }, 'undefined')
      }
      if (argument?.docString ?? (argument?.dataTable && !match.phrase.step.table))
        throw new SuiteError({
          cause: `This step takes no ${argument.docString ? 'doc string' : 'table'}, and would ignore it.`,
          remedy: 'Remove it, or define a step of your own that reads it.',
        })
      const table = argument?.dataTable?.rows.map(({ cells }) => cells.map((cell) => cell.value))
      this.builtInStep(match, at, values, table)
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

  private ownStep(matches: readonly StepDefinition[], argument: PickleStepArgument | undefined): void {
    matches.forEach((definition) => this.context.used.add(definition))
    this.context.followCode(soleDefinition(matches, argument), this)
    this.lost = true
  }

  private builtInStep(use: PhraseUse, at: Position, values: Values, table?: Table): void {
    const { given, phrase } = use
    let slots: Partial<Slots>
    try {
      slots = located(at, () => resolveSlots(use, { scope: this.scope(), memory: this.data, values, table, isUnknown }))
    } catch (error) {
      if (given.page ?? given.destination ?? given.method) this.lost = true
      // One mistake here must not make every later use of the name another.
      if (given.alias) this.data.codeHasRun = true
      if (error instanceof AmbiguousName && this.lost) return this.markAllNamed(given)
      throw error
    }
    const { element, other, elements = [], form = [], page, destination, address, method, alias, step } = slots
    noteSecrets(slots)
    if (alias !== undefined) this.remember(alias, slots.text)
    for (const each of [element, other, ...elements, ...form.map(([field]) => field)]) if (each) this.element(each)
    requireAble(phrase.step, slots, this.profile)
    this.inWebView = phrase.step.inWebView ?? this.inWebView
    if (page) this.confirm(page)
    if (destination) this.open(destination)
    if (method) this.method(method, slots.values ?? [])
    if (given.address) this.arriveAt(undefined)
    if (address !== undefined) this.address(address)
    if (step) this.optionalStep({ value: step.text, at }, values)
  }

  private optionalStep(step: Written, values: Values): void {
    const { optional, currentPage } = this
    this.optional = true
    this.step(step, undefined, values)
    this.optional = optional
    if (this.currentPage !== currentPage) this.lost = true
  }

  private remember(name: string, text: string | undefined): void {
    const known = this.data.has(name)
    this.data.remember(name, this.optional ? undefined : text)
    if (this.optional && !known) {
      throw new SuiteError({
        cause: `"${name}" would be remembered only sometimes, since this step is optional.`,
        remedy: `Give it a value before the "if": I remember "none" as "${name}"`,
      })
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

  private markUsed(target: Target): void {
    for (const { definition } of withRelatives(target)) if (definition) this.context.used.add(definition)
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
    return { pages: this.context.subject.pages, platform: this.profile.platform, near, inWebView: this.inWebView }
  }
}

const mostSteps = 10_000
