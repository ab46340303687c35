// Tells whether a process that left its mark in a file still runs, even if its id has gone to another since.
import { spawnSync } from 'node:child_process'
import { readFileSync, readlinkSync } from 'node:fs'
import { hostname } from 'node:os'

export interface ProcessMark {
  readonly pid: number
  /** Where that id has its meaning: one container, between two starts of one machine. */
  readonly space: string
  /** When it started, in the system's own terms. Windows does not say cheaply. */
  readonly started?: string
}

export function thisProcess(): ProcessMark {
  return (own ??= { pid: process.pid, space: thisSpace(), started: startOf(process.pid) })
}

/** Undefined when this process cannot tell, as for one in another container. */
export function isRunning({ pid, space, started }: ProcessMark): boolean | undefined {
  if (space !== thisProcess().space || !(Number.isInteger(pid) && pid > 0)) return undefined
  try {
    process.kill(pid, 0)
  } catch (error) {
    // The other answer, EPERM, is for another user's process.
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false
  }
  const actual = startOf(pid)
  return actual === undefined || started === undefined ? undefined : actual === started
}

let own: ProcessMark | undefined

function thisSpace(): string {
  try {
    return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()} ${readlinkSync('/proc/self/ns/pid')}`
  } catch {
    return hostname()
  }
}

/** A process that has ended, and that its parent has not yet collected, gives a time that matches none. */
function startOf(pid: number): string | undefined {
  if (process.platform === 'win32') return undefined
  if (process.platform !== 'linux') {
    const env = { ...process.env, TZ: 'UTC', LC_ALL: 'C' }
    const { stdout } = spawnSync('/bin/ps', ['-o', 'stat=,lstart=', '-p', String(pid)], { env, encoding: 'utf8' })
    const [, state, time] = /(\S)\S*\s+(.*\S)/.exec(stdout ?? '') ?? []
    return state === 'Z' ? 'ended' : time
  }
  try {
    // The program's name, in brackets, may hold anything.
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ')
    return fields[0] === 'Z' ? 'ended' : fields[19]
  } catch {
    return undefined
  }
}
