// Examines the addresses and credentials that a profile names.
import { hasProxy } from '../../system/proxy'
import { asRecord } from '../../webdriver/capabilities'
import { isOnThisMachine } from '../../core/loopback'
import { probe, probeServer, withoutCredentials } from '../../devices/readiness'
import type { Capabilities, Profile } from '../../suite/model'
import type { CheckedProfile } from './checked-profile'
import { broken, fine, type Finding, note, refusal } from './finding'

export async function examineServer({ profile }: CheckedProfile): Promise<Finding[]> {
  const { server, cloud } = profile
  if (cloud) {
    const { examineCloud } = await import('../../devices/clouds/index.js')
    return [await examineCloud({ ...profile, cloud }).then(fine, refusal)]
  }
  const [shown, where] = [withoutCredentials(server), `"server:" in ${placeOf(profile, 'server')}`]
  const answer = await probeServer(server, 5000)
  if (typeof answer === 'string') {
    if (profile.start.length > 0) return [note(`${shown} does not answer yet. A "start:" program may bring it up.`)]
    const remedy = `Start it, or correct ${where}. With "server: auto" Trellis starts its own.`
    return [broken(`No server answers at ${shown} (${answer}).`, remedy)]
  }
  if (answer === 401 || answer === 403)
    return [broken(`${shown} refuses the credentials (status ${answer}).`, `Correct the user and key of ${where}.`)]
  if (answer >= 500) return [broken(`${shown} answers with status ${answer}.`, 'Look at its log, or restart it.')]
  if (answer !== 404) return [fine(`A server answers at ${shown}`)]
  for (const path of ['/', '/wd/hub']) {
    const other = new URL(path, server).href
    if ((await probeServer(other, 5000)) === 200)
      return [
        broken(
          `There is no WebDriver server at ${shown}, but there is one at ${withoutCredentials(other)}.`,
          `Correct ${where}.`,
        ),
      ]
  }
  return [note(`${shown} answers, but has no /status as a WebDriver server has.`)]
}

export async function examineAddresses({ profile }: CheckedProfile): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const { ready, at } of profile.start) {
    if (!ready || typeof (await probe(ready, 1000)) !== 'number') continue
    const cause = `Something already answers at ${withoutCredentials(ready)}, so a run would not start the program of ${at.file}:${at.line}.`
    findings.push(broken(cause, 'Stop that, or use a ${port.NAME} variable for a free port.'))
  }
  const { baseUrl, server, start } = profile
  // A browser on another machine may reach what this one cannot.
  if (!baseUrl?.startsWith('http') || start.length > 0 || server !== 'auto' || isBehindProxy(baseUrl)) return findings
  const [answer, shown] = [await probe(baseUrl, 10_000), withoutCredentials(baseUrl)]
  const remedy = `Start the app, or list it under "start:", or correct "baseUrl:" in ${placeOf(profile, 'baseUrl')}.`
  if (typeof answer === 'number')
    return [answer < 400 ? fine(`The app answers at ${shown}`) : note(`${shown} answers with status ${answer}.`)]
  // The browser may trust a certificate that Node does not.
  if (/certificate/i.test(answer)) return [note(`${shown} answers, but: ${answer}.`)]
  return [broken(`Nothing answers at ${shown} (${answer}).`, remedy)]
}

/** A variable that is not set is a mistake in the profile. CI gives a missing secret as empty text, which is not. */
export function examineCredentials({ profile, sessions }: CheckedProfile): Finding[] {
  const inUrl = /^https?:\/\/(:[^/]*|[^/:]*:)@/.test(profile.server) ? ['The user or key in "server:"'] : []
  const empty = [...inUrl, ...sessions.flatMap(emptySecrets)]
  const remedy = `Set its variable in the environment or in .env: see ${profile.at.platform.file}.`
  return empty.map((name) => broken(`${name} is empty.`, remedy))
}

function emptySecrets(capabilities: Capabilities): string[] {
  return Object.entries(capabilities).flatMap(([name, value]) =>
    value === '' && /(^|:)(user(name)?|(access|api)?key|token)$/i.test(name)
      ? [`The capability "${name}"`]
      : emptySecrets(asRecord(value)),
  )
}

function isBehindProxy(url: string): boolean {
  return hasProxy() && !isOnThisMachine(url)
}

function placeOf({ at }: Profile, key: string): string {
  const { file, line } = at[key] ?? at.platform
  return `${file}:${line}`
}
