// iOS's evidence: the system log, crash reports, and Appium's recording.
import { now } from '../../core/clock'
import { isOnThisMachine } from '../../core/loopback'
import type { Capabilities } from '../../suite/model'
import type { Log, EvidenceContext, Recording, EvidenceSource } from '../evidence'
import { linesSince, readLog } from '../native/log'

export function iosEvidence(occasion: EvidenceContext): EvidenceSource {
  return { logName: 'system log', logs: () => logsOf(occasion), record: () => record(occasion) }
}

async function logsOf(occasion: EvidenceContext): Promise<Log[]> {
  const entries = await readLog(occasion.driver, 'syslog')
  // A new session has launched the app before its first scenario begins, and its log starts empty.
  const lines = await linesSince(occasion, entries, () => occasion.sessionIsNew)
  // The log is worth having without them.
  const crashes = await crashesOf(occasion).catch(() => [])
  return [...crashes, { name: 'System log', lines, keep: 'last' }]
}

/** A real phone's report is stamped when Appium fetches it, so its own heading must say when it was written. */
async function crashesOf({ driver, requested, since, sessionIsNew }: EvidenceContext): Promise<Log[]> {
  const reports = await readLog(driver, 'crashlog')
  if (reports.length === 0) return []
  const app = requested['appium:bundleId'] ?? (driver.capabilities as Capabilities).bundleId
  const elapsed = now() - since
  const start = sessionIsNew
    ? 0
    : Date.parse(String(await driver.executeScript('mobile: getDeviceTime', [{}]))) - elapsed
  return reports
    .map(({ message }) => message.split('\n'))
    .filter(([heading = '']) => {
      const field = (name: string): string | undefined => new RegExp(`"${name}" ?: ?"([^"]*)"`).exec(heading)?.[1]
      return (!app || field('bundleID') === app) && Date.parse(field('timestamp') ?? '') >= start
    })
    .slice(-3)
    .map((lines) => ({ name: 'Crash', lines, keep: 'first' }))
}

async function record(occasion: EvidenceContext): Promise<Recording | undefined> {
  if (!hasOwnStream(occasion)) return undefined
  const { driver } = occasion
  // The default codec, MJPEG, plays in no browser.
  const format = { videoType: 'libx264', pixelFormat: 'yuv420p', videoFps: 10, videoScale: '-2:960' }
  await driver.startRecordingScreen({ ...format, timeLimit: 1800 })
  const finish = async (): Promise<Buffer> => Buffer.from(await driver.stopRecordingScreen(), 'base64')
  // A forced restart would save the download, but the driver then leaves the earlier ffmpeg running.
  return { finish, discard: async () => void (await finish()) }
}

/** The driver records whatever answers at `wdaBaseUrl` on `mjpegServerPort`. By default that can be any phone's stream. */
function hasOwnStream({ requested, profile: { server, devices } }: EvidenceContext): boolean {
  const base = requested['appium:wdaBaseUrl']
  if (requested['appium:mjpegServerPort']) return true
  // Another loopback address is a choice too, as when each phone's tunnel has one.
  if (typeof base === 'string' && !/\/\/(localhost|127\.0\.0\.1)\b/.test(base)) return true
  const isAlone = typeof devices !== 'object' || devices.length === 1
  return isAlone && !isOnThisMachine(server) && !requested['appium:webDriverAgentUrl']
}
