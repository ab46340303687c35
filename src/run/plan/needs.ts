// Gives each planned scenario what `check` has found it to need, and each profile what its sessions must be ready for.
import type { ScenarioRun, Subject } from '../../check/subject'
import type { Needs, Preparation, Profile } from '../../suite/model'

export function withNeeds(
  runs: readonly ScenarioRun[],
  found: ReadonlyMap<ScenarioRun, Needs>,
  { profiles }: Subject,
): ScenarioRun[] {
  const byPickle = new Map([...found].map(([{ pickle, profile }, needs]) => [`${pickle.id} ${profile.name}`, needs]))
  const needsOf = ({ pickle, profile }: ScenarioRun): Needs | undefined => byPickle.get(`${pickle.id} ${profile.name}`)
  const guestsOf = (run: ScenarioRun): Profile[] =>
    (needsOf(run)?.people ?? []).flatMap(({ profile }) => profiles.get(profile)?.profile ?? [])
  const uses = new Map<string, Set<Preparation>>()
  for (const run of runs)
    for (const { name, pageErrors } of [run.profile, ...guestsOf(run)])
      uses.set(
        name,
        new Set([
          ...(uses.get(name) ?? []),
          ...(needsOf(run)?.uses ?? []),
          ...(pageErrors ? (['pageErrors'] as const) : []),
        ]),
      )
  const ready = new Map<string, Profile>()
  const readied = (profile: Profile): Profile => {
    const used = [...(uses.get(profile.name) ?? [])].sort()
    if (!ready.has(profile.name)) ready.set(profile.name, used.length > 0 ? { ...profile, uses: used } : profile)
    return ready.get(profile.name) as Profile
  }
  const planned = runs.map((run) => ({ ...run, profile: readied(run.profile), needs: needsOf(run) }))
  return planned.map((run, index) => ({ ...run, guests: guestsOf(runs[index] as ScenarioRun).map(readied) }))
}
