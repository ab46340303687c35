// Runs a program that only answers a question, such as its version.
import { execFile } from 'node:child_process'

/** Those of a profile's server. */
export interface Surroundings {
  readonly root: string
  readonly env: NodeJS.ProcessEnv
}

export interface Answer {
  readonly stdout: string
  readonly stderr: string
  /** Why it did not succeed, in its own last words. */
  readonly failure?: string
}

export function ask(command: readonly string[], { root, env }: Surroundings): Promise<Answer> {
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

export function versionIn(text: string): string | undefined {
  return /\d+(\.\d+)+/.exec(text)?.[0]
}

/** The object that a program printed, whatever it logged before it. */
export function jsonIn({ stdout }: Answer): Record<string, unknown> | undefined {
  try {
    return JSON.parse(stdout.slice(stdout.search(/^\{/m))) as Record<string, unknown>
  } catch {
    return undefined
  }
}
