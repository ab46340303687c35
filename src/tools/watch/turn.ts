// Lets one watcher at a time work in a suite, however long its run takes.
import { rmSync, statSync, utimesSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { clearInterval, setInterval, wallTime } from '../../core/clock'
import { whileLocked } from '../../report/history/lock'
import { EnvironmentError } from '../../core/failure'
import { ownFolder, readOwnFile, writeOwnFile } from '../../system/own-folder'

export interface Turn {
  /** The turn then lasts as long as that process, should this one be killed. */
  shareWith(pid: number): void
  end(): void
}

/** Undefined while another watcher has it. */
export async function takeTurn(root: string): Promise<Turn | undefined> {
  const path = join(root, ownFolder, file)
  const write = (name: string, text: string): void => {
    const error = writeOwnFile(root, name, text)
    if (error) throw new EnvironmentError(`${ownFolder}/watch cannot be written: ${error.message}`)
  }
  write('watch/.gitignore', '*\n')
  const taken = await whileLocked(`${path}.lock`, () => {
    if (isHeld(readOwnFile(root, file) ?? '', statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0)) return false
    rmSync(path, { force: true })
    write(file, `${hostname()}\n${process.pid}`)
    return true
  })
  if (!taken) return undefined
  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date())
    } catch {
      // Someone has cleaned the folder, which must not end the run.
    }
  }, 20_000)
  return {
    shareWith: (pid) => void writeOwnFile(root, file, `${hostname()}\n${process.pid}\n${pid}`),
    end() {
      clearInterval(heartbeat)
      rmSync(path, { force: true })
    },
  }
}

const file = 'watch/turn'
const minute = 60_000

/** The heartbeat speaks for a process on another machine, and against an id that a new process has been given. */
function isHeld(holder: string, beat: number): boolean {
  const [host, ...pids] = holder.split('\n')
  const silence = Math.abs(wallTime() - beat)
  if (host !== hostname()) return pids.length > 0 && silence < 3 * minute
  return silence < 60 * minute && pids.map(Number).some((pid) => pid > 0 && pid !== process.pid && isAlive(pid))
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}
