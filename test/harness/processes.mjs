// Finds the processes of one run by a mark in their environment, which all its descendants inherit. Linux only.
import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs'

export const skip = existsSync('/proc/self/environ') ? false : 'this system has no /proc'

export function markProcesses() {
  const mark = randomUUID()
  const seen = new Set()
  /** Chromium overwrites its environment, so a process also counts if its parent does. */
  const alive = () => {
    const all = readdirSync('/proc')
      .filter((name) => /^\d+$/.test(name))
      .map((pid) => {
        const [state, parent] = read(pid, 'stat')
          .replace(/^.*\) /s, '')
          .split(' ')
        return { pid, state, parent, command: read(pid, 'cmdline').replaceAll('\0', ' ') }
      })
    for (const { pid, parent } of all) if (seen.has(parent) || read(pid, 'environ').includes(mark)) seen.add(pid)
    // One that is ending has given up its memory, and with that its command line.
    return all.filter(({ pid, command }) => seen.has(pid) && command)
  }
  return { env: { TEST_RUN_MARK: mark }, alive }
}

/** The local addresses, in the kernel's hexadecimal, on which these processes listen. */
export function listeningAddresses(processes) {
  const sockets = new Set(
    processes.flatMap(({ pid }) =>
      attempt(() => readdirSync(`/proc/${pid}/fd`), []).map((fd) =>
        attempt(() => readlinkSync(`/proc/${pid}/fd/${fd}`), ''),
      ),
    ),
  )
  const rows = ['tcp', 'tcp6'].flatMap((table) =>
    read('net', table)
      .split('\n')
      .map((row) => row.trim().split(/\s+/)),
  )
  return rows.filter((row) => row[3] === '0A' && sockets.has(`socket:[${row[9]}]`)).map((row) => row[1].split(':')[0])
}

export const loopback = /^(0100007F|0{24}01000000|0{16}FFFF00000100007F)$/

function read(pid, file) {
  return attempt(() => readFileSync(`/proc/${pid}/${file}`, 'utf8'), '')
}

function attempt(work, otherwise) {
  try {
    return work()
  } catch {
    return otherwise
  }
}
