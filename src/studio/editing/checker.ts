// Keeps the process that checks the suite. Code cannot be unloaded, so that process is replaced when the code changes.
import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { clearTimeout, setTimeout } from '../../core/clock'
import { conceal } from '../../secrets/secrets'
import { type Channel, channelOptions, channelToChild } from '../../system/channel'
import { kindOf } from '../files/places'
import type { Services } from '../services'
import type { Questions } from './checker-process'

interface CheckerProcess {
  readonly child: ChildProcess
  readonly channel: Channel<Questions>
}

export class Checker {
  /** Taken before a session pool adds the suite's .env, which may change. */
  private readonly env = { ...process.env }
  private process?: CheckerProcess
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
    const answer = this.queue.then(() => this.put(name, args))
    this.queue = answer.catch(() => undefined)
    return answer as Promise<Awaited<ReturnType<Questions[Name]>>>
  }

  async close(): Promise<void> {
    this.closed = true
    await this.dismiss()
  }

  private async put(name: keyof Questions, args: readonly unknown[]): Promise<unknown> {
    if (this.isStale) await this.dismiss()
    if (this.closed) throw new Error('Studio is closing.')
    const { child, channel } = this.process?.child.connected ? this.process : this.start()
    const limit = setTimeout(() => child.kill('SIGKILL'), patience)
    try {
      return await (channel[name] as (...given: unknown[]) => Promise<unknown>)(...args)
    } catch (error) {
      throw new Error(conceal((error as Error).message), { cause: error })
    } finally {
      clearTimeout(limit)
    }
  }

  private start(): CheckerProcess {
    this.isStale = false
    const child = fork(join(__dirname, 'checker-process.js'), {
      ...{ ...channelOptions, cwd: this.services.root, env: this.env },
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    })
    const channel = channelToChild<Questions>(child, {})
    child.once('exit', () => channel.$close(new Error(ended)))
    return (this.process = { child, channel })
  }

  private async dismiss(): Promise<void> {
    const child = this.process?.child
    this.process = undefined
    if (child?.kill('SIGKILL')) await once(child, 'exit')
  }
}

const patience = 120_000
const ended =
  'The suite could not be checked: its code ends the process, or never finishes loading. Try "trellis check".'
