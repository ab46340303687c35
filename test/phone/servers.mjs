/** Starts the servers that a phone's tests need, and talks to them with plain fetch. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { freePort as lowPort } from '../../dist/system/ports.js'

export const root = join(import.meta.dirname, '../..')

/** Gives the value of a WebDriver answer, or throws its error with `code` and `status`. */
export function valueOf({ status, json: { value } }) {
  if (status === 200) return value
  throw Object.assign(new Error(value.message), { code: value.error, status })
}

/** Tries until `attempt` gives something truthy without throwing. */
export async function eventually(attempt, patience = 10_000) {
  const deadline = Date.now() + patience
  for (;;) {
    try {
      const result = await attempt()
      if (result) return result
      throw new Error(`Never held: ${attempt}`)
    } catch (error) {
      if (Date.now() > deadline) throw error
    }
    await sleep(20)
  }
}

export async function request(port, method, path, body) {
  const content =
    method === 'POST' ? { body: JSON.stringify(body ?? {}), headers: { 'content-type': 'application/json' } } : {}
  const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, ...content })
  return { status: response.status, json: await response.json() }
}

/** Not one of the system's choosing, which any other test's connection could take before the server has started. */
export const freePort = () => lowPort()

/** Starts a Node program, waits until it answers at `status`, and gives the function that stops it. */
export async function startServer(args, port, env, status = '/status') {
  const child = spawn(process.execPath, args.map(String), {
    cwd: root,
    // Reading extra certificates doubles the time that Node takes to start, and no test leaves this machine.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  const exited = once(child, 'exit')
  const stop = () => (child.kill(), exited)
  try {
    await eventually(async () => child.exitCode !== null || (await request(port, 'GET', status)), 300_000)
    if (child.exitCode !== null) throw new Error(`${args[0]} ended with code ${child.exitCode}`)
  } catch (error) {
    await stop()
    throw error
  }
  return stop
}
