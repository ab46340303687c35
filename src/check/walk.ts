// Follows one scenario on one profile, step by step and through its methods, as a run would but with no device.
import type { Ability } from '../page/abilities'
import type { StepArgument } from '../page/context'
import { adapterFor } from '../platform'
import { type BuiltInStep, isCheck } from '../steps/built-in-step'
import type { StepDefinition } from '../steps/definitions'
import { type Arguments, matchPhrase, type PhraseUse } from '../steps/phrases'
import { leavesOut, resolveSlots } from '../steps/resolving'
import type { Slots } from '../steps/slots'
import { fillKnown, fillParameters, fillText, Memory, type Values } from '../suite/data'
import { SuiteError } from '../core/mistake'
import type {
  ElementDefinition,
  MethodDefinition,
  Needs,
  PageDefinition,
  Position,
  Preparation,
  Profile,
  Written,
} from '../suite/model'
import { preparations } from '../suite/model'
import { sharesCookies } from '../suite/profiles/back-end'
import { addressOf, deepestMethod, requireReady, stepsOf } from '../suite/locators/page-rules'
import {
  AmbiguousName,
  located,
  readyTargets,
  type Scope,
  type Target,
  withRelatives,
} from '../suite/locators/references'
import { hasTerminal } from '../system/terminal'
import { KnownData, isUnknown, noteSecrets, requireAble } from './built-in-steps'
import type { Findings } from './findings'
import { requireSound } from './locators'
import { soleDefinition } from './own-step'
import { KnownPeople, type Person } from './people'
import type { Subject } from './subject'
import { undefinedStep } from './undefined-step'

/** Everything that some scenario was seen to use. */
export type Used = Set<ElementDefinition | MethodDefinition | StepDefinition>

export type Use = Preparation | 'terminal'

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
  /** What the scenario's sessions must be got ready for. */
  readonly uses = new Set<Use>()
  private readonly people: KnownPeople
  /** Whoever is acting. Undefined after a mistake has left that unknown. */
  private acting?: Person
  private readonly calls: MethodDefinition[] = []
  private stepsOf?: string
  private stepsLeft = mostSteps
  /** The step at hand follows an "if". */
  private optional = false
  /** It follows an "as". */
  private lent = false
  private hasResponse = false
  private at?: Position
  private readonly data: KnownData

  constructor(
    private readonly context: WalkContext,
    profile: Profile,
  ) {
    const { dataFiles, profiles } = context.subject
    const memory = new Memory({ account: profile.accounts?.[0], profile, dataFiles })
    this.people = new KnownPeople((this.acting = { profile, memory }), profiles)
    this.data = new KnownData((mistake, unsetVariable) => {
      context.findings.add({ at: this.at, ...mistake, ...(unsetVariable && context.advice && { warning: true }) })
    }, memory)
  }

  /** That of whoever is acting. */
  get profile(): Profile {
    return this.person.profile
  }

  get needs(): Needs {
    const people = [...this.people.others].map(([name, { profile }]) => ({ name, profile: profile.name }))
    const uses = [...this.uses].filter((use) => use !== 'terminal')
    return { uses, people, ...(this.uses.has('terminal') && { pauses: true }) }
  }

  need(ability: Ability | undefined): void {
    const preparation = ability === 'moveClock' ? 'setTime' : preparations.find((each) => each === ability)
    if (preparation) this.uses.add(preparation)
  }

  pause(): void {
    this.uses.add('terminal')
    if (!hasTerminal())
      throw new SuiteError({
        cause: 'This waits for a person at a terminal, and there is none.',
        remedy: 'Remove the pause.',
      })
  }

  step({ value, at }: Written, argument?: StepArgument, values: Values = {}): void {
    const { subject, findings } = this.context
    this.at = at
    findings.attempt(at, () => {
      const text = fillParameters(value, values)
      const own = subject.definitions.ownMatches(text)
      const match = own.length === 0 ? matchPhrase(value) : undefined
      if (!this.acting && (own.length > 0 || (match && match.phrase.step.does !== 'act'))) return
      if (own.length > 0) {
        // Its variables must be set, and its secrets be known, as a built-in step's.
        this.data.codeHasRun = true
        fillText(value, values, this.data)
        for (const below of [...(argument?.table?.flat() ?? []), argument?.docString?.content ?? ''])
          fillKnown(below, this.data)
        return this.ownStep(own, argument)
      }
      if (match) return this.builtInStep(match, at, values, argument)
      const kind = argument?.table ? 'table: DataTable' : argument?.docString ? 'docString: string' : undefined
      this.person.lost = true
      // Once for an outline, not once for each row.
      findings.add({ at, ...undefinedStep(text, kind, subject.definitions) }, 'undefined')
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

  private ownStep(matches: readonly StepDefinition[], argument: StepArgument | undefined): void {
    matches.forEach((definition) => this.context.used.add(definition))
    this.context.followCode(soleDefinition(matches, argument), this)
    this.person.lost = true
  }

  private builtInStep(use: PhraseUse, at: Position, values: Values, argument?: StepArgument): void {
    const { given, phrase } = use
    this.hasResponse ||= given.url !== undefined
    let slots: Partial<Slots>
    try {
      slots = located(at, () =>
        resolveSlots(use, { scope: this.scope(), memory: this.data, values, argument, isUnknown }),
      )
    } catch (error) {
      if (leavesOut(use, error)) return
      if (given.page ?? given.destination ?? given.method) this.person.lost = true
      // One mistake here must not make every later use of the name another.
      if (given.alias) this.data.codeHasRun = true
      if (error instanceof AmbiguousName && this.person.lost) return this.markAllNamed(given)
      throw error
    }
    const { element, other, elements = [], form = [], page, destination, address, method, alias, step } = slots
    noteSecrets(slots)
    if (alias !== undefined) this.remember(alias, slots.text)
    for (const each of [element, other, ...elements, ...form.map(([field]) => field)]) if (each) this.element(each)
    if (phrase.step.needsTerminal) this.pause()
    requireAble(phrase.step, slots, this.profile)
    this.person.inWebView = phrase.step.inWebView ?? this.person.inWebView
    if (page) this.confirm(page)
    if (destination) this.open(destination)
    if (method) this.method(method, slots.values ?? [])
    if (given.address) this.arriveAt(undefined)
    if (address !== undefined) this.address(address)
    this.backEndStep(use, slots)
    if (phrase.step.does && phrase.step.does !== 'keep') this.peopleStep(phrase.step, slots, at)
    else if (step) this.optionalStep({ value: step.text, at }, values)
  }

  private backEndStep({ phrase: { step }, given }: PhraseUse, { method, values = [] }: Partial<Slots>): void {
    this.need(step.needs)
    if (given.url && sharesCookies(this.profile)) this.need('cookies')
    if (step.kind === 'response' && !this.hasResponse)
      throw new SuiteError({
        cause: 'No request has been sent by this step.',
        remedy: 'Put a step such as this before it: I send GET "orders"',
      })
    if (step.does !== 'keep' || !method) return
    this.need('keepState')
    const last = stepsOf(method, values.length, this.profile.platform).at(-1)
    const closing = last && matchPhrase(last.value)?.phrase.step
    if (last && !(closing && isCheck(closing))) {
      const cause = `The method "${method.name}" does not end with a check, so nothing shows whether a state that was put back still works.`
      this.context.findings.add({
        at: last.at,
        cause,
        remedy: 'Add one, such as: I am on the "home" page',
        warning: true,
      })
    }
  }

  private peopleStep({ does }: BuiltInStep, { person, profile, step, argument }: Partial<Slots>, at: Position): void {
    if (does !== 'lend' && (this.optional || (does === 'act' && (this.lent || this.stepsOf))))
      throw new SuiteError({
        cause:
          does === 'join'
            ? 'A person cannot join only sometimes.'
            : 'Only a plain step of a scenario can change who is acting.',
        remedy: does === 'join' ? 'Remove the "if".' : 'Put this in front of each step that is theirs: as "NAME",',
      })
    if (does === 'join') return this.people.join(person ?? '', profile)
    const { acting, lent } = this
    this.acting = undefined
    try {
      this.actAs(this.people.named(person))
      this.lent = does === 'lend'
      if (step) this.step({ value: step.text, at }, argument, step.values)
    } finally {
      this.lent = lent
      if (does === 'lend') this.actAs(acting)
    }
  }

  private actAs(person: Person | undefined): void {
    this.acting = person
    this.data.memory = this.person.memory
  }

  private get person(): Person {
    return this.acting ?? this.people.first
  }

  private optionalStep(step: Written, values: Values): void {
    const [{ optional }, { currentPage }] = [this, this.person]
    this.optional = true
    this.step(step, undefined, values)
    this.optional = optional
    if (this.person.currentPage !== currentPage) this.person.lost = true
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
    this.person.currentPage = page
    this.person.lost = false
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
    const near = [this.stepsOf, this.person.lost ? undefined : this.person.currentPage].filter(
      (name) => name !== undefined,
    )
    return {
      pages: this.context.subject.pages,
      platform: this.profile.platform,
      near,
      inWebView: this.person.inWebView,
    }
  }
}

const mostSteps = 10_000
