// The program that the watchdog starts once a run has been killed. It reads what was left, and ends that.
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Charge, Note } from './watchdog'

void sweep()

async function sweep(): Promise<void> {
  const left = new Map<number, Charge | undefined>()
  for (const line of readFileSync(0, 'utf8').split('\n').filter(Boolean))
    left.set(...(JSON.parse(line) as [...Required<Note>]))
  const ended = Promise.allSettled([...left.values()].map((charge) => charge && end(charge)))
  await Promise.race([ended, sleep(30_000)])
  process.exit()
}

async function end(charge: Charge): Promise<unknown> {
  if ('process' in charge) return signal(charge.process, 'SIGKILL')
  if ('session' in charge) return undefined
  const { group, leaderless } = charge
  if ((leaderless && signal(group, 0)) || !signal(-group, 'SIGTERM')) return undefined
  // The id stays this group's own for as long as it has a member.
  for (const deadline = Date.now() + 3000; Date.now() < deadline; await sleep(20))
    if (!signal(-group, 0)) return undefined
  return signal(-group, 'SIGKILL')
}

function signal(id: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, name)
  } catch {
    return false
  }
}
