// Sessions for plain `cucumber-js`, which editors call. It runs each scenario once, so each gets one of its profiles.
import { parseArgs } from 'node:util'
import type { Pickle } from '@cucumber/messages'
import { LocalRunStore } from '../backend/run-store'
import { needsOf } from '../check'
import type { SessionPool } from '../devices/session-pool'
import { type Mistake, printable, SuiteError } from '../core/mistake'
import type { Definitions } from '../steps/definitions'
import { DataFiles } from '../suite/data-files'
import type { Preparation } from '../suite/model'
import { readPages } from '../suite/locators/read'
import { readProfiles } from '../suite/profiles/read'
import { conceal } from '../secrets/secrets'
import { readConfiguration } from '../cucumber/configuration'
import type { ScenarioHost } from '../cucumber/own-support'
import { tagFilter } from './plan/filters'
import { localPool } from './local-pool'
import { placer } from './plan/placement'
import { onInterrupt } from './signals'
import { loadVariables } from './variables'

export class Unplanned implements ScenarioHost {
  private pages?: ReturnType<typeof readPages>
  private readonly variables: ReturnType<typeof loadVariables>
  private profiles?: ReturnType<typeof readProfiles>
  private filter?: Promise<ReturnType<typeof tagFilter>>
  private sessionPool?: SessionPool
  private readonly store = new LocalRunStore()
  private readonly uses = new Set<Preparation>()
  private readonly announced = new Set<string>()

  constructor(private readonly root: string) {
    this.variables = loadVariables(root)
    // Cucumber's workers do not get its command line.
    if (!process.env.CUCUMBER_WORKER_ID) process.env.TRELLIS_CUCUMBER_ARGS = JSON.stringify(process.argv.slice(2))
  }

  /** Undefined for a scenario that does not run on the platform of TRELLIS_ON. */
  async place(pickle: Pickle, definitions: Definitions): ReturnType<ScenarioHost['place']> {
    const { pages, mistakes } = (this.pages ??= readPages(this.root))
    refuse([...this.variables.mistakes, ...mistakes])

    const profiles = (this.profiles ??= readProfiles(this.root, this.variables.variables))
    const places = placer(profiles, process.env.TRELLIS_ON ? [process.env.TRELLIS_ON] : [])(pickle)
    const hasTags = await (this.filter ??= this.tags().then(tagFilter))
    const selected = places.filter(({ platform }) => hasTags(pickle, platform))
    const choices = selected.length > 0 || process.env.TRELLIS_ON ? selected : places
    // A browser is the quickest to start.
    const place = choices.find(({ platform, profile }) => platform === 'web' && profiles.has(profile)) ?? choices[0]
    if (!place) return undefined
    const { profile, mistakes: faults = [] } = profiles.get(place.profile) ?? {}
    refuse(faults)
    if (!profile)
      throw new SuiteError({
        cause: `There is no profile for @${place.platform}.`,
        remedy: `Create profiles/${place.profile}.yaml.`,
      })

    if (this.announced.size < this.announced.add(profile.name).size) {
      const description = profile.description ? ` (${profile.description})` : ''
      process.stderr.write(
        `Running on ${profile.name}${description}. cucumber-js runs a scenario on one platform; "trellis run" runs it on all.\n`,
      )
    }
    const subject = {
      root: this.root,
      pages,
      definitions,
      profiles,
      hooks: [],
      runs: [],
      codeFiles: [],
      dataFiles: new DataFiles(this.root),
    }
    const needs = needsOf(subject, pickle, profile)
    // Sessions that are open were not got ready for what this scenario is the first to use.
    if (needs.uses.some((use) => !this.uses.has(use)))
      await this.sessionPool?.close().then(() => (this.sessionPool = undefined))
    for (const use of needs.uses) this.uses.add(use)
    this.sessionPool ??= this.openPool()
    for (const each of new Set([
      profile,
      ...needs.people.flatMap((person) => profiles.get(person.profile)?.profile ?? []),
    ]))
      void this.sessionPool.prepare({ ...each, uses: [...this.uses] }, 1)
    return { sessionSource: this.sessionPool, profile: profile.name, pages, needs, store: this.store }
  }

  async close(): Promise<void> {
    for (const { failure } of await this.store.cleanUp()) if (failure) console.error(printable(conceal(failure)))
    await this.sessionPool?.close()
  }

  private openPool(): SessionPool {
    onInterrupt(() => void this.close().finally(() => process.exit(130)))
    const sessionPool = localPool(this.root, false)
    sessionPool.listen((news) => console.error(printable(conceal(news))))
    return sessionPool
  }

  private async tags(): Promise<string> {
    const args = JSON.parse(process.env.TRELLIS_CUCUMBER_ARGS ?? '[]') as string[]
    const list = (short: string) => ({ type: 'string', short, multiple: true }) as const
    const { values } = parseArgs({
      args,
      strict: false,
      options: { tags: list('t'), profile: list('p'), config: list('c') },
    })
    const [tags, profiles, [file]] = [values.tags, values.profile, values.config].map(
      (each) => (each ?? []) as string[],
    ) as [string[], string[], string[]]
    const provided = tags.length > 0 ? { tags: tags.map((each) => `(${each})`).join(' and ') } : {}
    return (await readConfiguration(this.root, { file, profiles, provided })).flat.tags
  }
}

function refuse(mistakes: readonly Mistake[]): void {
  const errors = mistakes.filter(({ warning }) => !warning)
  if (errors.length > 0) throw new SuiteError(...errors)
}
