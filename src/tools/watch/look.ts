// One look of the watcher: find the newest whole build of each platform, and test it if it is due.
import { createHash } from 'node:crypto'
import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { wallTime } from '../../core/clock'
import { unstarted } from '../../report/alarms/unstarted'
import { exitCodes } from '../../core/exit-codes'
import { ownFolder } from '../../system/own-folder'
import { examine, type Identity } from './build'
import { Memory } from './memory'
import type { Offer } from './sources'
import { type FoundBuild, nextAttempt, type Round, standing, tryOut, type Watch } from './trial'
import { takeTurn } from './turn'

/** Gives the exit code that `--once` ends with. */
export async function look(watch: Watch, again: boolean): Promise<number> {
  const turn = await takeTurn(watch.root)
  if (!turn) {
    watch.note('Another watcher is running in this suite, so this one does nothing.')
    return exitCodes.passed
  }
  const copies = join(watch.root, ownFolder, 'watch', 'build')
  try {
    mkdirSync(copies, { recursive: true })
    const round: Round = { ...watch, again, turn, damaged: [], memory: new Memory(watch.root, watch.say) }
    const builds = await newestBuilds(round, join(copies, 'draft'))
    if (builds?.length === 0 && round.damaged.length === 0) watch.note(`Nothing new in ${watch.source.name}`)
    const codes: number[] = builds && round.damaged.length === 0 ? [] : [exitCodes.broken]
    for (const found of builds ?? [])
      if (!watch.signal.aborted)
        codes.push(found.copy ? await tryOut(round, found, found.copy) : standing(round, found))
    if (watch.signal.aborted) return exitCodes.interrupted
    return (
      [exitCodes.failed, exitCodes.wrong, exitCodes.broken].find((code) => codes.includes(code)) ?? exitCodes.passed
    )
  } finally {
    rmSync(copies, { recursive: true, force: true })
    turn.end()
  }
}

/** So many looks in a row must fail before an alarm is worth anybody's time. */
const patience = 3

/** Undefined if the source is out of reach. */
async function newestBuilds(round: Round, draft: string): Promise<FoundBuild[] | undefined> {
  const { source, memory, signal } = round
  const key = `source ${source.name}`
  const { attempts = 0, told = false } = memory.trial(key) ?? {}
  const builds: FoundBuild[] = []
  try {
    for (const [index, offers] of (await source.offers()).entries())
      builds.push(...(await newestOf(round, offers, `newest ${index} ${source.name}`, draft)))
  } catch (error) {
    if (signal.aborted) return undefined
    const { message } = error as Error
    round.note(message)
    const trial = { key, attempts: attempts + 1, told, at: wallTime() }
    memory.noteTrial(trial)
    if (!told && trial.attempts >= patience)
      memory.noteTrial({ ...trial, told: await round.report({ summary: unstarted(message) }) })
    return undefined
  }
  if (attempts > 0) memory.noteTrial({ key, attempts: 0, told: false, at: wallTime() })
  return builds
}

/** While the newest file is gone or being replaced, those that it had overtaken do not become new. */
async function newestOf(round: Round, offers: readonly Offer[], key: string, draft: string): Promise<FoundBuild[]> {
  const overtaken = (!round.again && round.memory.trial(key)?.at) || 0
  for (const offer of offers.filter(({ times }) => !times || times.touched >= overtaken)) {
    const found = await consider(round, offer, draft, offer === offers[0])
    if (!found) continue
    const at = offer.times?.written ?? 0
    if (at > overtaken && at <= wallTime()) round.memory.noteTrial({ key, attempts: 0, told: false, at })
    return [found]
  }
  return []
}

/** Undefined if it is not whole. It is copied only if it has changed, or is due. */
async function consider(round: Round, offer: Offer, draft: string, isNewest: boolean): Promise<FoundBuild | undefined> {
  const { memory, signal } = round
  const key = createHash('sha256').update(offer.origin).digest('hex').slice(0, 16)
  const seen = memory.seenBuild(key)
  const isDue = (identity: Identity): boolean => nextAttempt(round, identity) <= wallTime()
  const known = seen?.identity && isDue(seen.identity) ? undefined : seen?.mark
  // The last copy may have been read-only, as its original was.
  rmSync(draft, { force: true })
  const { copied, mark } = await offer.fetch(draft, known, signal)
  const result = copied ? await examine(draft) : undefined
  const { identity, damage, copy }: { identity?: Identity; damage?: string; copy?: string } =
    typeof result === 'string' ? { damage: result } : (result ?? seen ?? {})
  if (copied && mark) memory.noteSeenBuild({ key, mark, identity, damage })
  if (identity) return { offer, identity, copy: isDue(identity) ? copy : undefined }
  round.note(`${offer.name} is not tested until it is complete: ${damage}.`)
  if (isNewest) await noteDamage(round, offer, `damaged ${key} ${mark ?? seen?.mark ?? damage}`, `${damage}`)
  return undefined
}

/** A file that is being written looks damaged too, so it must have stayed as it is for a minute. */
async function noteDamage(round: Round, { name, times }: Offer, key: string, damage: string): Promise<void> {
  const before = round.memory.trial(key)
  const at = before?.at ?? wallTime()
  // A copy may carry its original's time from the start, so that counts only once the file has been seen unchanged.
  const isSettled = wallTime() - Math.min(at, (before ? times?.written : times?.touched) ?? at) > 60_000
  if (isSettled) round.damaged.push(name)
  const problem = `The newest build, ${name}, is damaged and cannot be tested: ${damage}.`
  const told = before?.told === true || (isSettled && (await round.report({ summary: unstarted(problem) })))
  round.memory.noteTrial({ key, attempts: 0, told, at })
}
