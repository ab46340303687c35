// The program that the watchdog starts once a run has been killed. It reads what was left, and ends that.
import { readFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { now, sleep } from '../core/clock'
import { endSession } from '../webdriver/server'
import type { Charge, Note } from '../system/watchdog'

const graceTime = 3000

void sweep()

async function sweep(): Promise<void> {
  const left = new Map<number, Charge | undefined>()
  for (const line of readFileSync(0, 'utf8').split('\n').filter(Boolean))
    left.set(...(JSON.parse(line) as [...Required<Note>]))
  const charges = [...left.values()].filter((charge) => charge !== undefined)
  for (const charge of charges) if ('process' in charge) signal(charge.process, 'SIGKILL')
  const sessions = Promise.allSettled(
    charges.map((charge) => 'session' in charge && endSession(charge.server, charge.session)),
  )
  // One of the programs may be the tunnel to those sessions.
  await Promise.race([sessions, sleep(graceTime)])
  await Promise.all(charges.map((charge) => 'group' in charge && endGroup(charge)))
  for (const charge of charges)
    if ('folder' in charge)
      await rm(charge.folder, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined)
  await Promise.race([sessions, sleep(30_000)])
  process.exit()
}

async function endGroup({ group, leaderless }: Extract<Charge, { group: number }>): Promise<unknown> {
  if ((leaderless && signal(group, 0)) || !signal(-group, 'SIGTERM')) return undefined
  // The id stays this group's own for as long as it has a member.
  for (const deadline = now() + graceTime; now() < deadline; await sleep(20)) if (!signal(-group, 0)) return undefined
  return signal(-group, 'SIGKILL')
}

function signal(id: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, name)
  } catch {
    return false
  }
}
