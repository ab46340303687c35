// Runs a program to its end, and passes signals on to it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { root } from './project.mjs'

/** @typedef {import('node:child_process').SpawnOptions} SpawnOptions */

const interrupted = 130

/** A step of set-up that did not succeed. Its message is complete, so it is shown without a stack. */
export class SetUpError extends Error {}

/**
 * The program writes to our standard error unless told otherwise, which keeps standard output for Trellis.
 * @param {string} program
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 * @returns {Promise<number>} After a signal to this process, there is no answer: it ends once the program has.
 */
export async function exitCodeOf(program, args, options) {
  const child = spawn(program, args, { cwd: root, stdio: ['ignore', 2, 2], ...options })
  let signalled = false
  const passOn = (/** @type {NodeJS.Signals} */ signal) => {
    signalled = true
    // On Windows that would kill outright, and Ctrl-C has reached the program through the console that we share.
    if (process.platform !== 'win32') child.kill(signal)
  }
  process.on('SIGINT', passOn).on('SIGTERM', passOn)
  try {
    const [code] = await once(child, 'exit')
    if (signalled) process.exit(interrupted)
    return code ?? 1
  } finally {
    process.off('SIGINT', passOn).off('SIGTERM', passOn)
  }
}
