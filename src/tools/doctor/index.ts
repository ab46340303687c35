// Examines what one profile needs from this machine, through the lookups that a run makes.
import { existsSync } from 'node:fs'
import { cachedDriverFor } from '../../platform/web/launch/driver-choice'
import { adapterFor } from '../../platform'
import { w3cCapabilities } from '../../webdriver/capabilities'
import type { ServerCommand } from '../../devices/launch'
import { environmentWith } from '../../system/environment'
import { freePort } from '../../system/ports'
import { formatMistake } from '../../core/mistake'
import type { Capabilities, Platform, Profile } from '../../suite/model'
import { type ProfileReading, withPorts } from '../../suite/profiles/read'
import { examineAndroid } from './android'
import { examineAppium } from './appium'
import type { CheckedProfile } from './checked-profile'
import { examineBrowser } from './browser'
import { type Finding, refusal, note } from './finding'
import { examineIos } from './ios'
import { examineAddresses, examineCredentials, examineServer } from './servers'
import { examineVideo } from './video'
import { examineWindows } from './windows'

export async function examineProfile(root: string, { profile, mistakes }: ProfileReading): Promise<Finding[]> {
  const findings = mistakes.map((mistake): Finding => ({
    verdict: mistake.warning ? 'note' : 'broken',
    text: formatMistake(mistake).replace(/^ {2}/gm, ''),
  }))
  if (!profile) return findings
  const checked = await admit(root, profile, findings)
  const parts = await Promise.all([
    profile.server === 'auto' ? examineOwnServer(checked) : examineServer(checked),
    examineAddresses(checked),
  ])
  const all = [...examineCredentials(checked), ...parts.flat(), ...examineVideo(profile), ...findings]
  return [...new Map(all.map((finding) => [finding.text, finding])).values()]
}

/** What lies behind a server that Trellis starts. Behind any other, it is that server's business. */
const tools: Partial<Record<Platform, (checked: CheckedProfile) => Promise<Finding[]>>> = {
  android: examineAndroid,
  ios: examineIos,
  windows: examineWindows,
}

async function admit(root: string, written: Profile, findings: Finding[]): Promise<CheckedProfile> {
  const ports = await Promise.all(written.ports.map(async (name) => [name, await freePort()] as const))
  const profile = withPorts(written, Object.fromEntries(ports))
  const { launch } = adapterFor(profile.platform)
  const sessions: Capabilities[] = []
  for (const overrides of typeof profile.devices === 'object' ? profile.devices : [{}]) {
    const given = { ...w3cCapabilities(profile.capabilities), ...w3cCapabilities(overrides) }
    try {
      sessions.push(await launch.capabilities(given, profile, { root, headed: false }))
    } catch (error) {
      findings.push(refusal(error))
      sessions.push(given)
    }
  }
  const [first = {}, ...others] = sessions
  return { root, profile, written, env: environmentWith(profile.env), sessions: [first, ...others] }
}

async function examineOwnServer(checked: CheckedProfile): Promise<Finding[]> {
  const parts = await Promise.all([examineProgram(checked), tools[checked.profile.platform]?.(checked) ?? []])
  return parts.flat()
}

async function examineProgram(checked: CheckedProfile): Promise<Finding[]> {
  const { profile, root } = checked
  const cached = profile.platform === 'web' ? await cachedDriverFor(profile, root) : undefined
  if (cached && !existsSync(cached.program))
    return [note(`No installed driver fits ${cached.browser}. The first run downloads one to ${cached.program}.`)]
  let server: ServerCommand
  try {
    server = adapterFor(profile.platform).launch.server(await freePort(), profile, root, cached?.program)
  } catch (error) {
    return [refusal(error)]
  }
  return server.name === 'Appium' ? examineAppium(server, checked) : examineBrowser(server, checked)
}
