// Lets one process at a time set up this folder.
import { mkdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { codeOf, readIfPresent, root } from './project.mjs'

const lockFile = join(root, '.trellis', 'setup.lock')
const heartbeat = 2000
/** A process id can be reused, so a holder must also show signs of life. */
const longestSilence = 60_000

/**
 * @param {() => Promise<void>} work
 * @param {() => void} onWait called once, if another process has the turn
 */
export async function exclusively(work, onWait) {
  mkdirSync(dirname(lockFile), { recursive: true })
  for (let tries = 0; !create(lockFile); tries++) {
    if (removeIfAbandoned()) continue
    if (tries === 0) onWait()
    await sleep(100)
  }
  const beat = setInterval(() => utimesSync(lockFile, new Date(), new Date()), heartbeat)
  const release = () => rmSync(lockFile, { force: true })
  process.on('exit', release)
  try {
    await work()
  } finally {
    clearInterval(beat)
    process.off('exit', release)
    release()
  }
}

/** @param {string} file */
function create(file) {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' })
    return true
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false
    throw error
  }
}

function removeIfAbandoned() {
  if (!isAbandoned(lockFile)) return false
  // Two waiters may both find it abandoned. Without taking turns, the slower would remove the quicker one's new lock.
  const turn = `${lockFile}.removing`
  if (isAbandoned(turn)) rmSync(turn, { force: true })
  if (!create(turn)) return false
  if (isAbandoned(lockFile)) rmSync(lockFile, { force: true })
  rmSync(turn, { force: true })
  return true
}

/** @param {string} file */
function isAbandoned(file) {
  const touched = statSync(file, { throwIfNoEntry: false })?.mtimeMs
  if (touched === undefined) return false
  const holder = Number(readIfPresent(file))
  return Date.now() - touched > longestSilence || (holder > 0 && !isRunning(holder))
}

/** @param {number} pid */
function isRunning(pid) {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}
