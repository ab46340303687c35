// Finds out whether a server is there, and waits for one that is starting.
import { clearInterval, now, setInterval, sleep } from '../core/clock'
import { formatDuration } from '../core/durations'
import { asRecord } from '../webdriver/capabilities'
import type { Child } from '../system/child'
import { ServerError, statusOf } from '../webdriver/server'
import { EnvironmentError } from '../core/failure'

/** The HTTP status that the URL answers with, or why there is no answer. */
export async function probe(url: string, patience: number): Promise<number | string> {
  const { get } = url.startsWith('https:') ? await import('node:https') : await import('node:http')
  return within(
    patience,
    (signal) =>
      new Promise((resolve, reject) => {
        get(url, { signal, agent: false }, (response) => {
          resolve(response.statusCode ?? 0)
          response.destroy()
        }).on('error', reject)
      }),
  )
}

/** As `probe`, of a WebDriver server's /status, by the way that its sessions will take. */
export function probeServer(server: string, patience: number): Promise<number | string> {
  return within(patience, async (signal) => {
    try {
      grids.set(server, Array.isArray(asRecord(await statusOf(server, signal)).nodes))
      return 200
    } catch (error) {
      if (!(error instanceof ServerError)) throw error
      if (error.status < 500) grids.set(server, false)
      return error.status
    }
  })
}

/** Whether it is a Selenium Grid. A server that has been probed is not asked again. */
export async function isGrid(server: string): Promise<boolean> {
  if (!grids.has(server)) await probeServer(server, 5000)
  return grids.get(server) === true
}

/** Waits until `url` answers with anything but "not found" or a server error. */
export async function untilReady(child: Child, what: string, url: string, timeout: number): Promise<void> {
  const deadline = now() + timeout
  let failed = false
  // A program that exits with 0 may have left its server running in the background.
  void child.succeeded.then((succeeded) => (failed = !succeeded))
  for (let pause = 10; ; pause = Math.min(pause * 1.3, 100)) {
    const answer = await probe(url, 5000)
    if (failed) throw startFailure(child, `${what} ${child.ending} before ${withoutCredentials(url)} answered.`)
    if (typeof answer === 'number' && answer !== 404 && answer < 500) return
    if (now() > deadline) {
      const last = typeof answer === 'number' ? `status ${answer}` : answer
      throw startFailure(
        child,
        `${what} was not ready within ${formatDuration(timeout)}: ${withoutCredentials(url)} gave ${last}.`,
      )
    }
    await sleep(pause)
  }
}

export function startFailure(child: Child, sentence: string): EnvironmentError {
  const output = child.tail()
  return new EnvironmentError(output ? `${sentence} It printed:\n${output.replace(/^/gm, '  ')}` : sentence)
}

export function withoutCredentials(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//')
}

const tick = 100
const grids = new Map<string, boolean>()

const reasons: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'connection refused',
  ENOTFOUND: 'unknown host',
  EAI_AGAIN: 'unknown host',
}

async function within(patience: number, ask: (signal: AbortSignal) => Promise<number>): Promise<number | string> {
  const giveUp = new AbortController()
  let left = patience
  // Counted in ticks, so that the server is not blamed for a time in which this process was loading code.
  const clock = setInterval(() => (left -= tick) > 0 || giveUp.abort(), tick).unref()
  try {
    return await ask(giveUp.signal)
  } catch (error) {
    if (giveUp.signal.aborted) return `no answer within ${formatDuration(patience)}`
    const { code, message } = error as NodeJS.ErrnoException
    return Object.entries(reasons).find(([known]) => known === code || message.includes(known))?.[1] ?? message
  } finally {
    clearInterval(clock)
  }
}
