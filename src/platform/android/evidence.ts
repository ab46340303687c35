// Android's evidence: logcat, the crash in it, and Appium's recording.
import type { Driver } from '../device'
import type { Log, EvidenceContext, Recording, EvidenceSource } from '../evidence'
import { type LogEntry, linesSince, readLog } from '../native/log'

export function androidEvidence(occasion: EvidenceContext): EvidenceSource {
  return { logName: 'logcat', logs: () => logsOf(occasion), record: () => record(occasion.driver) }
}

async function logsOf(occasion: EvidenceContext): Promise<Log[]> {
  const entries = await readLog(occasion.driver, 'logcat')
  // A new session has launched the app before its first scenario begins.
  const launch = occasion.sessionIsNew ? liveFrom(entries) : Infinity
  const lines = await linesSince(occasion, entries, (line) => phoneTimeOf(line) >= launch)
  const crash = lines.filter((line) => crashLine.test(line))
  const logcat: Log = { name: 'Logcat', lines, keep: 'last' }
  return crash.length > 0 ? [{ name: 'Crash', lines: crash, keep: 'first' }, logcat] : [logcat]
}

/** Logcat begins by repeating what the phone has kept. This is the time on the phone at which it was started. */
function liveFrom(entries: readonly LogEntry[]): number {
  const [first, last] = [entries[0], entries.findLast(({ message }) => phoneTimeOf(message) > 0)]
  return first && last ? phoneTimeOf(last.message) - (last.timestamp - first.timestamp) : Infinity
}

/** It has no year or zone, so only differences mean anything. NaN for a line without one. */
function phoneTimeOf(line: string): number {
  return Date.parse(`2000-${line.slice(0, 5)}T${line.slice(6, 18)}Z`)
}

/** An uncaught exception, and a native crash with its backtrace. */
const crashLine = /^[\d\s:.-]*(E[ /]AndroidRuntime|F[ /](DEBUG|libc))\b/

/** The driver starts a new `screenrecord` every three minutes, and joins the files with its machine's ffmpeg. */
async function record(driver: Driver): Promise<Recording> {
  await driver.startRecordingScreen({ forceRestart: true, timeLimit: longestRecording, bitRate: 1_000_000 })
  return {
    finish: async () => Buffer.from(await driver.stopRecordingScreen(), 'base64'),
    // Stopping always downloads it. The next forced start, or the session's end, deletes it from the phone.
    discard: () => Promise.resolve(),
  }
}

/** The most that the driver allows, in seconds. */
const longestRecording = 1800
