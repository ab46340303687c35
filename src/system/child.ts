// The one way to start a program that must not outlive the run.
import { spawn, spawnSync } from 'node:child_process'
import { appendFileSync, mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { setImmediate, sleep } from '../core/clock'
import { conceal } from '../secrets/secrets'
import { environmentWith } from './environment'
import { tempFolder } from './temp-folder'
import { endIfKilled } from './watchdog'

export interface ChildOptions {
  /** A program with its arguments, or one line for the system's shell. */
  readonly command: readonly [string, ...string[]] | string
  readonly cwd: string
  readonly env?: Readonly<Record<string, string>>
  /** The file that its output is added to. */
  readonly log?: string
  /** It gets a temporary folder of its own, which is removed when it has ended. */
  readonly ownTemp?: boolean
}

export interface Child {
  /** How it ended, in words; undefined while it runs. */
  readonly ending: string | undefined
  readonly succeeded: Promise<boolean>
  /** The last lines that it printed. */
  tail(): string
  /** Ends it and whatever it started. */
  stop(): Promise<void>
}

export function startChild({ command, cwd, env, log, ownTemp }: ChildOptions): Child {
  const temp = ownTemp ? tempFolder() : undefined
  const [program, ...args] = typeof command === 'string' ? [command] : command
  // A process group of its own lets us end its descendants by id, and keeps Ctrl-C from it until its sessions are closed.
  const child = spawn(program, args, {
    cwd,
    env: environmentWith(temp && { TMPDIR: temp.path, TMP: temp.path, TEMP: temp.path }, env),
    shell: typeof command === 'string',
    detached: !windows,
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  })
  const { pid } = child
  if (pid !== undefined) {
    track(pid, endIfKilled({ group: pid }))
    // Once its group is empty, its id may go to a stranger.
    child.once('exit', () => {
      if (windows || !signalTree(pid, 0)) forget(pid)
      else if (running.has(pid)) track(pid, endIfKilled({ group: pid, leaderless: true }))
    })
  }

  let output = ''
  let ending: string | undefined
  const flushers = [child.stdout, child.stderr].map((stream) => {
    // A secret can be split between two chunks, so only whole lines are logged.
    let held = ''
    const flush = (end = held.length): void => {
      const text = held.slice(0, end)
      held = held.slice(end)
      if (log && text) append(log, conceal(text))
    }
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-keptOutput)
      held += text
      flush(held.length > 1_000_000 ? held.length : held.lastIndexOf('\n') + 1)
    })
    stream.on('end', flush)
    return flush
  })
  const succeeded = new Promise<boolean>((resolve) => {
    child.once('error', (error) => {
      ending = `could not start (${error.message})`
      resolve(false)
    })
    child.once('exit', (code, signal) => {
      // Its last output can arrive just after the exit.
      setImmediate(() => {
        ending = signal ? `was ended by ${signal}` : `exited with code ${code}`
        resolve(code === 0)
      })
    })
  })

  return {
    get ending() {
      return ending
    },
    succeeded,
    tail: () =>
      conceal(stripVTControlCharacters(output))
        .slice(-keptOutput / 2)
        .trim()
        .split('\n')
        .slice(-12)
        .join('\n'),
    async stop() {
      if (pid === undefined) return temp?.remove()
      if (running.has(pid) && signalTree(pid, 'SIGTERM')) {
        await Promise.race([succeeded, sleep(graceTime, undefined, { ref: false })])
        // Whatever is still in the group has outlived its parent or ignored the request.
        if (!windows && running.has(pid)) signalTree(pid, 'SIGKILL')
        await succeeded
      }
      forget(pid)
      temp?.remove()
      for (const flush of flushers) flush()
      child.stdout.destroy()
      child.stderr.destroy()
    },
  }
}

const windows = process.platform === 'win32'
/** Twice what is shown, so that no secret is cut in half before it is concealed. */
const keptOutput = 8000
const graceTime = 3000
/** By the id of each group, what takes it off the watchdog's hands. */
const running = new Map<number, () => void>()
let watchingExit = false

function append(file: string, text: string): void {
  try {
    // Each run clears the folder, and under --watch a program outlives many.
    mkdirSync(dirname(file), { recursive: true })
    appendFileSync(file, text)
  } catch {
    // A full disk must not end the run.
  }
}

function track(pid: number, release: () => void): void {
  forget(pid)
  running.set(pid, release)
  if (watchingExit) return
  watchingExit = true
  process.on('exit', () => {
    for (const each of running.keys()) {
      signalTree(each, 'SIGKILL')
      forget(each)
    }
  })
}

function forget(pid: number): void {
  running.get(pid)?.()
  running.delete(pid)
}

function signalTree(pid: number, signal: NodeJS.Signals | 0): boolean {
  if (windows) return spawnSync('taskkill', ['/pid', String(pid), '/T', '/F'], { windowsHide: true }).status === 0
  try {
    return process.kill(-pid, signal)
  } catch {
    return false
  }
}
