// npm passes a signal to the shell that runs a script. Other shells make way for the script's one command, but Debian's
// dash stays between the two: it sits on a SIGINT until the command has ended, and dies of a SIGTERM.
import { appendFileSync, existsSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { readIfPresent, root } from './project.mjs'

/** Names bash in this clone's .npmrc, for the next npm commands. That file is not committed, since Windows has no bash. */
export function avoidDash() {
  if (!existsSync('/bin/sh') || !realpathSync('/bin/sh').endsWith('/dash') || !existsSync('/bin/bash')) return
  try {
    if (/^\s*script-shell\s*=/m.test(readIfPresent('.npmrc') ?? '')) return
    const setting = '\n# Written by set-up, so that a signal to npm reaches the script.\nscript-shell=/bin/bash\n'
    appendFileSync(join(root, '.npmrc'), setting)
  } catch {
    // A read-only clone still runs.
  }
}

/** For a run that dash has started all the same: gives this process a SIGTERM once that shell has gone. */
export function endWithShell() {
  if (!process.env.npm_lifecycle_event || process.platform === 'win32') return
  const shell = process.ppid
  const timer = setInterval(() => {
    if (process.ppid === shell) return
    clearInterval(timer)
    process.kill(process.pid, 'SIGTERM')
  }, 250).unref()
}
