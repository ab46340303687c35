// Ends what this process has started, should it be killed before it can. A shell waits on a pipe that closes with it.
import { type ChildProcess, spawn } from 'node:child_process'
import type { Socket } from 'node:net'
import { join } from 'node:path'

export type Charge =
  | { readonly process: number }
  /** `leaderless` says that the process of that id has ended, so that one which has it now is a stranger. */
  | { readonly group: number; readonly leaderless?: true }
  | { readonly folder: string }
  | { readonly server: string; readonly session: string }

/** A line of the pipe. Without a charge it takes back the one of that number. */
export type Note = readonly [number, Charge?]

/** Call what it gives as soon as the thing has ended, since its id may then go to another. */
export function endIfKilled(charge: Charge): () => void {
  // It has no such shell, and ends the direct children by itself.
  if (process.platform === 'win32') return () => undefined
  const number = ++lastNumber
  held.add(number)
  note([number, charge])
  return () => {
    if (!held.delete(number)) return
    if (held.size > 0) return note([number])
    shell?.kill('SIGKILL')
    shell = undefined
  }
}

const held = new Set<number>()
let lastNumber = 0
let shell: ChildProcess | undefined

/** Only built-in commands, so that it is one small process, and no credential is ever in a command line. */
const script = `while IFS= read -r line; do notes="$notes$line
"; done; printf %s "$notes" | "$0" "$1"`

function note(line: Note): void {
  shell ??= startShell()
  shell.stdin?.write(`${JSON.stringify(line)}\n`)
}

function startShell(): ChildProcess {
  const child = spawn('/bin/sh', ['-c', script, process.execPath, join(__dirname, '..', 'devices', 'sweeper.js')], {
    cwd: '/',
    env: { ...process.env, notes: '' },
    // So that a signal to the run's whole group spares it.
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  // A run is not to fail for want of it.
  for (const each of [child, child.stdin as Socket | null]) each?.on('error', () => undefined).unref()
  return child
}
