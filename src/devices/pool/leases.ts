// Leases on devices and ports, which hold among all the runs of a machine, whoever started them.
//
// A claimant writes a file of its own, and has the lease if it then finds no living rival's. Of two that write at once,
// at least one sees the other and withdraws. A dead run's file counts for nothing, so nobody has to win its removal,
// or even be allowed to remove it.
import { createHash, randomBytes } from 'node:crypto'
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { userInfo } from 'node:os'
import { join, resolve } from 'node:path'
import { setInterval, wallTime } from '../../core/clock'
import { isRunning, type ProcessMark, thisProcess } from '../../system/process-mark'

export interface Lease {
  release(): void
}

/** All is unknown of a lease in a later release's format. */
export interface Holder {
  readonly pid?: number
  readonly user?: string
  /** The suite's folder. */
  readonly suite?: string
  /** In ISO form. */
  readonly since?: string
}

/** Gives the holder if there is one. Throws if the folder cannot be written. */
export function takeLease(key: string, suite: string): Lease | { readonly holder: Holder } {
  const file = join(readyFolder(), `${prefixOf(key)}${randomBytes(8).toString('hex')}.json`)
  const since = new Date().toISOString()
  const text = JSON.stringify({ version: 1, key, process: thisProcess(), user: userName(), suite, since })
  for (;;) {
    const [rival] = livingLeases(prefixOf(key))
    if (rival) return rival
    write(file, text)
    if (livingLeases(prefixOf(key), file).length === 0) break
    remove(file)
    // Both may have withdrawn, and must not come back in step.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * 10)
  }
  held.set(file, text)
  return { release: () => void (held.delete(file) && remove(file)) }
}

/** By key. */
export function allLeases(): Map<string, Holder> {
  return new Map(livingLeases('').flatMap(({ key, holder }) => (key === undefined ? [] : [[key, holder]])))
}

export function describeHolder({ pid, user, suite, since }: Holder): string {
  if (pid === undefined) return 'another run'
  const time = new Date(since ?? '').toTimeString().slice(0, 5)
  return `${user}'s run in ${suite} (process ${pid}, since ${time})`.replace(/\p{C}/gu, '?')
}

/** Not the temporary folder, which is each user's own on macOS and Windows, and often each job's in CI. */
export function leaseFolder(): string {
  const common = process.platform === 'win32' ? (process.env.ProgramData ?? 'C:\\ProgramData') : '/tmp'
  return resolve(process.env.TRELLIS_LEASES || join(common, 'trellis-leases'))
}

interface Living {
  readonly key?: string
  readonly holder: Holder
}

const held = new Map<string, string>()
const leaseName = /^[\da-f]{24}\.[\da-f]{16}\.json$/
const renewalTime = 20_000
/** For a holder whose process cannot be looked at. */
const expiryTime = 120_000
let begun = false

function prefixOf(key: string): string {
  return `${createHash('sha256').update(key).digest('hex').slice(0, 24)}.`
}

function readyFolder(): string {
  const folder = leaseFolder()
  if (mkdirSync(folder, { recursive: true })) chmodSync(folder, 0o1777)
  if (begun) return folder
  begun = true
  process.on('exit', () => [...held.keys()].forEach(remove))
  setInterval(renew, renewalTime).unref()
  // Clears away what dead runs have left of any key.
  livingLeases('')
  return folder
}

function livingLeases(prefix: string, except?: string): Living[] {
  const folder = leaseFolder()
  const names = attempt(() => readdirSync(folder)) ?? []
  const files = names
    .filter((name) => name.startsWith(prefix) && leaseName.test(name))
    .map((name) => join(folder, name))
  return files.flatMap((file) => (file === except ? [] : (livingLease(file) ?? [])))
}

function livingLease(file: string): Living | undefined {
  const stats = attempt(() => statSync(file))
  if (!stats?.isFile()) return undefined
  type Stored = Holder & { version?: unknown; key?: string; process?: ProcessMark }
  const stored = attempt(() => JSON.parse(readFileSync(file, 'utf8')) as Stored | null)
  const mark = stored?.version === 1 ? stored.process : undefined
  if (!((mark ? isRunning(mark) : undefined) ?? wallTime() - stats.mtimeMs < expiryTime)) return void remove(file)
  const holder = mark ? { pid: mark.pid, user: stored?.user, suite: stored?.suite, since: stored?.since } : {}
  return { key: stored?.key, holder }
}

function renew(): void {
  const now = new Date()
  for (const [file, text] of held) {
    try {
      utimesSync(file, now, now)
    } catch {
      // Something has tidied the folder up.
      attempt(() => readyFolder() && write(file, text))
    }
  }
}

function write(file: string, text: string): void {
  writeFileSync(file, text, { flag: 'wx' })
  // Other users must be able to read it, whatever this one's umask is.
  chmodSync(file, 0o644)
}

function remove(file: string): void {
  attempt(() => rmSync(file))
}

function userName(): string {
  return attempt(() => userInfo().username) ?? `user ${process.getuid?.()}`
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
