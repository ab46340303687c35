// Keeps an eye on Cucumber's worker processes. Cucumber itself would wait for ever for one that has died.
import type { ChildProcess } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'

export class Workers {
  private readonly running = new Set<ChildProcess>()
  /** Resolves, with the ending in words, when a worker ends in the middle of its work. */
  readonly died: Promise<string>

  constructor() {
    this.died = new Promise((resolve) => {
      subscribe('child_process', (message) => {
        const { process: child } = message as { process: ChildProcess }
        child.once(
          'spawn',
          () => child.spawnargs.some((arg) => arg.endsWith('run_worker.js')) && this.watch(child, resolve),
        )
      })
    })
    process.on('exit', () => this.running.forEach((child) => child.kill('SIGKILL')))
  }

  async stop(): Promise<void> {
    const exits = [...this.running].map((child) => {
      // Cucumber may yet try to send it work.
      child.on('error', () => undefined).kill('SIGKILL')
      return once(child, 'exit').catch(() => undefined)
    })
    await Promise.all(exits)
  }

  private watch(child: ChildProcess, died: (ending: string) => void): void {
    this.running.add(child)
    let busy = true
    child.on('message', ({ type, envelope }: { type: string; envelope?: { testCaseStarted?: unknown } }) => {
      if (type === 'READY' || type === 'FINISHED') busy = false
      else if (envelope?.testCaseStarted) busy = true
    })
    child.once(
      'close',
      (code, signal) => (busy || code !== 0) && died(signal ? `was ended by ${signal}` : `exited with code ${code}`),
    )
    child.once('exit', () => this.running.delete(child))
  }
}
