// Examines Xcode, the simulator or iPhone, and the app.
import { type IosApp, readIosApp } from '../app-file/ios'
import { hasVersion, listSimulators, newestUsable, type Simulator } from '../../platform/ios/devices'
import { findExecutable } from '../../system/executables'
import { probe, withoutCredentials } from '../../devices/readiness'
import type { Capabilities } from '../../suite/model'
import { didYouMean } from '../../core/spelling'
import { examineApps } from './apps'
import { ask, versionIn } from '../../system/ask-program'
import { capability } from '../../webdriver/capabilities'
import type { CheckedProfile } from './checked-profile'
import { broken, fine, type Finding, note } from './finding'

export async function examineIos(checked: CheckedProfile): Promise<Finding[]> {
  const agents = checked.sessions.flatMap((session) => capability(session, 'webDriverAgentUrl') ?? [])
  // With a WebDriverAgent that is already running, the driver needs no Xcode.
  const parts = await Promise.all([
    agents.length < checked.sessions.length ? examineXcode(checked) : [],
    ...agents.map((url) => examineAgent(url, checked)),
    examineApps(checked, /\.(ipa|app|zip)$/i, 'bundleId', readIosApp, wrongBuild),
  ])
  return parts.flat()
}

async function examineAgent(url: string, { profile }: CheckedProfile): Promise<Finding> {
  if (profile.start.length > 0) return note('Its device comes with its "start:" programs, so only a run tests it.')
  const answer = await probe(`${url.replace(/\/$/, '')}/status`, 5000)
  if (typeof answer === 'number') return fine(`WebDriverAgent answers at ${withoutCredentials(url)}`)
  const remedy = `Start it, or remove "webDriverAgentUrl:" from ${profile.at.platform.file} for Appium to start its own.`
  return broken(`No WebDriverAgent answers at ${withoutCredentials(url)} (${answer}).`, remedy)
}

async function examineXcode(checked: CheckedProfile): Promise<Finding[]> {
  const xcrun = findExecutable(['xcrun'], checked.env.PATH)
  if (!xcrun && process.platform !== 'darwin') {
    const remedy = `Run this profile on a Mac, or set "server:" in ${checked.profile.at.platform.file} to the URL of an Appium on one.`
    return [broken('iOS needs Xcode, which runs only on a Mac.', remedy)]
  }
  const xcode = await ask([xcrun ?? 'xcrun', 'xcodebuild', '-version'], checked)
  if (xcode.failure && /licen[sc]e/i.test(xcode.failure))
    return [broken("Xcode's licence has not been accepted.", 'Read and accept it:', 'sudo xcodebuild -license')]
  if (xcode.failure || !xcrun) {
    const commands = ['sudo xcode-select --switch /Applications/Xcode.app', 'sudo xcodebuild -runFirstLaunch']
    return [broken(`Xcode is not ready: ${xcode.failure}`, 'Install it from the App Store, and then:', ...commands)]
  }
  const simulators = await listSimulators(checked)
  const findings = [fine(`Xcode ${versionIn(xcode.stdout)}`)]
  for (const session of checked.sessions) {
    const udid = capability(session, 'udid')
    const byUdid = simulators.find((simulator) => simulator.udid === udid)
    if (byUdid) findings.push(found(byUdid))
    else
      findings.push(
        udid ? await examinePhone(udid, xcrun, checked) : await examineSimulator(simulators, session, checked),
      )
  }
  return findings
}

async function examineSimulator(
  simulators: Simulator[],
  session: Capabilities,
  checked: CheckedProfile,
): Promise<Finding> {
  const { profile } = checked
  const [name, wanted] = [capability(session, 'deviceName'), capability(session, 'platformVersion')]
  const fitting = simulators.filter((each) => hasVersion(each, wanted))
  if (fitting.length === 0) {
    const command = `xcodebuild -downloadPlatform iOS${wanted ? ` -buildVersion ${wanted}` : ''}`
    return broken(`Xcode has no simulator for iOS${wanted ? ` ${wanted}` : ''}.`, 'Download one:', command)
  }
  const named = fitting.filter((each) => !name || each.name === name)
  const booted = named.find(({ state }) => state === 'Booted')
  const simulator = booted ?? (name && (await newestUsable(named, wanted, checked)))
  if (simulator) return found(simulator)
  if (name && named.length > 0) {
    const remedy = 'Choose a newer Xcode with xcode-select, or download the iOS of this one:'
    return broken(
      `Each simulator "${name}" has a newer iOS than this Xcode.`,
      remedy,
      'xcodebuild -downloadPlatform iOS',
    )
  }
  const choice = didYouMean(name ?? '', new Set(fitting.map((each) => each.name)), 'The simulators are')
  const remedy = `Set "deviceName:" in ${profile.at.platform.file}. ${choice}`
  if (!name) return broken('The profile names no simulator and no iPhone.', remedy)
  return broken(
    `There is no simulator "${name}".`,
    `${remedy} Or create it:`,
    `xcrun simctl create "${name}" "${name}"`,
  )
}

function found({ name, version }: Simulator): Finding {
  return fine(`The simulator ${name}, with iOS ${version}`)
}

async function examinePhone(udid: string, xcrun: string, checked: CheckedProfile): Promise<Finding> {
  const { stdout } = await ask([xcrun, 'xctrace', 'list', 'devices'], checked)
  // The Mac itself is listed too, and has no version.
  const lineIn = (heading: string): string | undefined =>
    stdout
      .split(/^== /m)
      .find((section) => section.startsWith(`${heading} ==`))
      ?.split('\n')
      .find((line) => (udid.toLowerCase() === 'auto' ? /\([\d.]+\) \(/.test(line) : line.includes(`(${udid})`)))
  const [attached, offline] = [lineIn('Devices'), lineIn('Devices Offline')]
  if (attached) return fine(`${attached} is attached.`)
  const cause = offline ? `${offline} is offline.` : `No iPhone ${udid === 'auto' ? '' : `${udid} `}is attached.`
  const remedy = 'Plug it in, unlock it, trust this computer and turn on Developer Mode. Then it is listed by:'
  return broken(cause, remedy, 'xcrun xctrace list devices')
}

function wrongBuild({ id, forSimulator }: IosApp, session: Capabilities): Finding | undefined {
  if (forSimulator || capability(session, 'udid')) return undefined
  const remedy = 'Name an iPhone with "udid:", or build the app for simulators:'
  return broken(`This build of ${id} does not run on a simulator.`, remedy, 'xcodebuild -sdk iphonesimulator')
}
