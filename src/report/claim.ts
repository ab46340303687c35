// Keeps two runs in one suite from writing over each other's reports.
import { mkdirSync, rmSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import { whileLocked } from './history/lock'
import { ownFolder, readOwnFile, writeOwnFile } from '../system/own-folder'
import { isRunning, type ProcessMark, thisProcess } from '../system/process-mark'
import { useReportsPath } from '../system/reports-folder'

/** Takes the first place that no running process has, until this one ends. */
export function claimReports(root: string): Promise<void> {
  // A suite in which nothing can be written says so when it comes to its reports.
  return (claim ??= take(root).catch(() => undefined))
}

/** For a process that goes on after its run, and will claim a place again for the next. */
export function releaseReports(): void {
  release?.()
  ;[claim, release] = [undefined, undefined]
}

/** The same path from the suite's root, if it is a folder that a run takes when another has reports/. */
export function asSideFolder(root: string, folder: string): string | undefined {
  return /^reports\/run-\d+$/.exec(relative(root, resolve(root, folder)).replaceAll(sep, '/'))?.[0]
}

let claim: Promise<void> | undefined
let release: (() => void) | undefined

async function take(root: string): Promise<void> {
  const text = JSON.stringify({ version: 1, holder: thisProcess() })
  mkdirSync(join(root, ownFolder), { recursive: true })
  await whileLocked(join(root, ownFolder, 'runs.lock'), () => {
    let place = 1
    while (isHeld(readOwnFile(root, fileOf(place)))) place++
    useReportsPath(place > 1 ? `reports/run-${place}` : 'reports')
    writeOwnFile(root, fileOf(place), text)
    const remove = (): void => rmSync(join(root, ownFolder, fileOf(place)), { force: true })
    process.on('exit', remove)
    release = () => (process.off('exit', remove), remove())
  })
}

function fileOf(place: number): string {
  return `runs/${place}.json`
}

/** A claim that cannot be read, or that came from another machine with a cache, holds nothing. */
function isHeld(text = ''): boolean {
  try {
    const { holder } = JSON.parse(text) as { holder: ProcessMark }
    return holder.space === thisProcess().space && isRunning(holder) !== false
  } catch {
    return false
  }
}
