// Installs and builds whatever is missing, and is silent when nothing is.
import { SetUpError } from './child.mjs'
import { compilations } from './compile.mjs'
import { exclusively } from './lock.mjs'
import { packages } from './packages.mjs'
import { browser, ffmpeg, headlessShell, java } from './programs.mjs'
import { avoidDash, endWithShell } from './shell.mjs'
import { advice, installation } from './system.mjs'

/**
 * @typedef {object} Task
 * @property {string} title
 * @property {() => boolean} isNeeded
 * @property {() => Promise<void>} run
 * @property {boolean} [optional] Its failure does not stop the run, which may have no use for it.
 */

const environmentIsBroken = 3

/** @param {{ java: boolean, ffmpeg: boolean, tests?: boolean }} needs */
export async function setUp(needs) {
  endWithShell()
  const programs = [browser, ...(needs.java ? [java] : []), ...(needs.ffmpeg ? [ffmpeg] : [])]
  const extras = needs.tests ? [headlessShell] : []
  await complete([packages, ...compilations], [...programs, ...extras].map(installation))
  for (const program of programs) if (!program.isInstalled()) console.error(advice(program))
}

export function compile() {
  return complete(compilations)
}

export function build() {
  return complete([packages, ...compilations])
}

export function rebuild() {
  return complete([packages, ...compilations.map((task) => ({ ...task, isNeeded: () => true }))])
}

/** @param {Task[][]} lanes Each is worked through in order, and all of them at the same time. */
async function complete(...lanes) {
  avoidDash()
  try {
    if (!lanes.flat().some((task) => task.isNeeded())) return
    await exclusively(
      async () => {
        // A lane that fails waits for the others, since apt must not be left half done.
        for (const lane of await Promise.allSettled(lanes.map(workThrough)))
          if (lane.status === 'rejected') throw lane.reason
      },
      () => console.error('Waiting for another set-up in this folder…'),
    )
  } catch (error) {
    if (!(error instanceof SetUpError)) throw error
    console.error(`Set-up stopped: ${error.message}`)
    process.exit(environmentIsBroken)
  }
}

/** @param {Task[]} tasks */
async function workThrough(tasks) {
  // Asked again, because the process that we waited for may have done it.
  for (const task of tasks) if (task.isNeeded()) await perform(task)
}

/** @param {Task} task */
async function perform(task) {
  const start = performance.now()
  const elapsed = () => `${Math.round((performance.now() - start) / 1000)} s`
  console.error(`${task.title}…`)
  const ticker = setInterval(() => console.error(`  ${task.title}: still working (${elapsed()})`), 15_000)
  try {
    await task.run()
    console.error(`  ${task.title}: done in ${elapsed()}`)
  } catch (error) {
    if (!task.optional) throw error
    console.error(`  ${error instanceof Error ? error.message : error}`)
  } finally {
    clearInterval(ticker)
  }
}
