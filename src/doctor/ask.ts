// Runs a program that only answers a question, such as its version.
import { execFile } from 'node:child_process'
import type { Capabilities, Profile } from '../suite/model'

/** A profile as a run would have it. */
export interface Patient {
  readonly root: string
  /** With free ports filled in. */
  readonly profile: Profile
  /** The profile as written, which still has its `${port.NAME}` variables. */
  readonly written: Profile
  /** The environment of its server. */
  readonly env: NodeJS.ProcessEnv
  /** One set for each of its devices, in W3C form. */
  readonly sessions: readonly [Capabilities, ...Capabilities[]]
}

export interface Answer {
  readonly stdout: string
  readonly stderr: string
  /** Why it did not succeed, in its own last words. */
  readonly failure?: string
}

export function ask(command: readonly string[], { root, env }: Pick<Patient, 'root' | 'env'>): Promise<Answer> {
  const [program = '', ...args] = command
  const options = { cwd: root, env, timeout: 120_000, maxBuffer: 2 ** 26, windowsHide: true }
  return new Promise((resolve) => {
    execFile(program, args, options, (error, stdout, stderr) => {
      const said = (stderr.trim() || stdout.trim()).split(/\r?\n/).slice(-3).join('\n')
      const failure = error ? (error.killed ? 'It gave no answer within 2 minutes.' : said || error.message) : undefined
      resolve({ stdout, stderr, failure })
    }).stdin?.end()
  })
}

/** The object that a program printed, whatever it logged before it. */
export function jsonIn({ stdout }: Answer): Record<string, unknown> | undefined {
  try {
    return JSON.parse(stdout.slice(stdout.search(/^\{/m))) as Record<string, unknown>
  } catch {
    return undefined
  }
}

export function versionIn(text: string): string | undefined {
  return /\d+(\.\d+)+/.exec(text)?.[0]
}

/** An Appium capability as text. One that an empty variable filled counts as not given. */
export function capability(session: Capabilities, name: string): string | undefined {
  const value = session[`appium:${name}`]
  return value === undefined || value === null || value === '' || value === false ? undefined : String(value)
}

/** Whether a capability names a port that only the run will choose. */
export function isChosenByRun({ written }: Patient, name: string): boolean {
  const given = JSON.stringify([written.capabilities, written.devices])
  return new RegExp(`${name}":"[^"]*\\$\\{port\\.`).test(given)
}
