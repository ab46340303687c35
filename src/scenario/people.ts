// Who is in a scenario, and who of them is acting.
import type { IWorld } from '@cucumber/cucumber'
import { StepFailure } from '../core/failure'
import { didYouMean } from '../core/spelling'
import { type People, type ScenarioContext, scenarioContexts } from '../page/context'
import type { Participant } from './participant'

export class ScenarioPeople implements People {
  /** Also those who have yet to join. The first is the one whom the scenario begins with. */
  readonly all: Participant[] = []
  /** The one to whom a failure belongs, if one comes now. */
  latest!: Participant
  /** The one who has done the last `as "…",` of this step. */
  borrower?: Participant
  private acting!: Participant
  private readonly names = new Set<string | undefined>([undefined])

  constructor(private readonly world: IWorld) {}

  get joined(): Participant[] {
    return this.all.filter(({ name }) => this.names.has(name))
  }

  get context(): ScenarioContext {
    return this.acting.context
  }

  begin(participants: readonly Participant[]): void {
    this.all.push(...participants)
    this.actAs(undefined)
    // A suite's own world may have a member of this name.
    if (!('as' in this.world))
      Object.defineProperty(this.world, 'as', {
        value: (name: string) => this.named(name).handles,
        writable: true,
        configurable: true,
      })
  }

  join(given: string): void {
    const name = given.normalize()
    const person = this.all.find((each) => each.name === name)
    if (!person)
      throw new StepFailure(
        `There is no session for ${name}, since a scenario gets its sessions before its first step.\nWrite this step in a feature, and run that.`,
        { code: 'misuse' },
      )
    this.names.add(name)
    person.sayWhere()
  }

  actAs(name: string | undefined): void {
    this.latest = this.acting = this.named(name)
    scenarioContexts.set(this.world, this.acting.context)
    Object.assign(this.world, this.acting.handles)
  }

  async during(name: string | undefined, work: (context: ScenarioContext) => Promise<void>): Promise<void> {
    const [before, person] = [this.acting, this.named(name)]
    const { context } = person
    const { stepsOf } = context
    // In a method, names are still sought in the method's page.
    context.stepsOf = before.context.stepsOf
    this.actAs(name)
    try {
      await work(context)
      ;[this.latest, this.borrower] = [before, person]
    } finally {
      const { latest } = this
      context.stepsOf = stepsOf
      this.actAs(before.name)
      this.latest = latest
    }
  }

  private named(given: string | undefined): Participant {
    const person = this.joined.find(({ name }) => name === given?.normalize())
    if (person) return person
    const names = this.joined.flatMap(({ name }) => name ?? [])
    const remedy =
      names.length > 0 ? didYouMean(given ?? '', names, 'Those who have are') : `First write the step: "${given}" joins`
    throw new StepFailure(`"${given}" has not joined this scenario.\n${remedy}`, { code: 'misuse' })
  }
}
