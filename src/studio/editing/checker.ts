// Keeps the process that checks the suite. Code cannot be unloaded, so that process is replaced when the code changes.
import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { clearTimeout, setTimeout } from '../../core/clock'
import { kindOf } from '../files/places'
import type { Services } from '../services'
import type { Answer, Questions } from './checker-process'

export class Checker {
  /** Taken before a session pool adds the suite's .env, which may change. */
  private readonly env = { ...process.env }
  private child?: ChildProcess
  private isStale = false
  private closed = false
  private queue: Promise<unknown> = Promise.resolve()

  constructor(private readonly services: Pick<Services, 'root' | 'files'>) {
    services.files.onChange((paths) => {
      this.isStale ||= paths.some((path) => !kindOf(path) && !path.startsWith('profiles/'))
    })
  }

  /** One at a time. */
  ask<Name extends keyof Questions>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<Awaited<ReturnType<Questions[Name]>>> {
    const answer = this.queue.then(() => this.put([name, ...args]))
    this.queue = answer.catch(() => undefined)
    return answer as Promise<Awaited<ReturnType<Questions[Name]>>>
  }

  async close(): Promise<void> {
    this.closed = true
    await this.dismiss()
  }

  private async put(question: readonly unknown[]): Promise<unknown> {
    if (this.isStale) await this.dismiss()
    if (this.closed) throw new Error('Studio is closing.')
    const child = this.child?.connected ? this.child : this.start()
    const over = new AbortController()
    const limit = setTimeout(() => child.kill('SIGKILL'), patience)
    try {
      child.send(question, () => undefined)
      const [answer] = await Promise.race([once(child, 'message', over), once(child, 'exit', over).then(() => [])])
      const { result, error } = (answer ?? { error: ended }) as Answer
      if (error !== undefined) throw new Error(error)
      return result
    } finally {
      clearTimeout(limit)
      over.abort()
    }
  }

  private start(): ChildProcess {
    this.isStale = false
    return (this.child = fork(join(__dirname, 'checker-process.js'), {
      cwd: this.services.root,
      env: this.env,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    }))
  }

  private async dismiss(): Promise<void> {
    const { child } = this
    this.child = undefined
    if (child?.kill('SIGKILL')) await once(child, 'exit')
  }
}

const patience = 120_000
const ended =
  'The suite could not be checked: its code ends the process, or never finishes loading. Try "trellis check".'
