// Asks adb whether the profile's devices are attached and usable.
import { adbLine, adbServerOf, devicesIn, troubleOf } from '../../platform/android/devices'
import type { Capabilities } from '../../suite/model'
import { didYouMean } from '../../core/spelling'
import { ask } from '../../system/ask-program'
import { capability } from '../../webdriver/capabilities'
import { isChosenByRun, type CheckedProfile } from './checked-profile'
import { broken, fine, type Finding, note } from './finding'

export async function examineAndroidDevices(
  checked: CheckedProfile,
  adb: string,
  emulator?: string,
): Promise<Finding[]> {
  // Asking would leave an adb server behind on a port that no run uses.
  if (isChosenByRun(checked, 'adbPort'))
    return [note('Its device comes with its "start:" programs, so only a run tests it.')]
  const findings: Finding[] = []
  for (const session of checked.sessions) {
    const avd = capability(session, 'avd')?.replace(/^@/, '')
    if (avd) {
      findings.push(await examineEmulator(checked, avd, emulator))
      continue
    }
    const { stdout, failure } = await ask([adb, ...adbServerOf(session), 'devices'], checked)
    findings.push(
      ...(failure
        ? [broken(`adb cannot list the devices: ${failure}`, 'Restart it:', `${adbLine(session)} kill-server`)]
        : judge(stdout, session, checked)),
    )
  }
  return findings
}

function judge(listing: string, session: Capabilities, { profile }: CheckedProfile): Finding[] {
  const states = new Map(devicesIn(listing).map(({ serial, state }) => [serial, state]))
  const udid = capability(session, 'udid')
  const candidates = [...states].filter(([serial]) => udid === undefined || serial === udid)
  const usable = candidates.some(([, state]) => state === 'device')
  if (candidates.length > 0) {
    return candidates.map(([serial, state]) => {
      if (state === 'device') return fine(`The device ${serial} is attached.`)
      const finding = broken(...troubleOf(serial, state, session))
      return usable ? note(finding.text) : finding
    })
  }
  if (profile.start.length > 0) return [note('Its device is not attached. A "start:" program may bring it up.')]
  if (states.size > 0) {
    const { file } = profile.at.platform
    const remedy = `Attach it, or correct "udid:" in ${file}. ${didYouMean(udid ?? '', states.keys(), 'Attached are')}`
    return [broken(`The device ${udid} is not attached.`, remedy)]
  }
  const remedy = 'Plug in a phone that has USB debugging on, or start an emulator:'
  return [broken('No Android device is attached.', remedy, 'emulator -list-avds', 'emulator -avd NAME')]
}

async function examineEmulator(checked: CheckedProfile, avd: string, emulator: string | undefined): Promise<Finding> {
  if (!emulator) return broken(`The Android SDK has no emulator to start ${avd}.`, 'Install it:', 'sdkmanager emulator')
  const { stdout, failure } = await ask([emulator, '-list-avds'], checked)
  if (failure) return broken(`The emulator does not start: ${failure}`, 'Install it again:', 'sdkmanager emulator')
  const names = stdout.split(/\r?\n/).filter((line) => /^[\w.-]+$/.test(line))
  if (names.includes(avd)) return fine(`The emulator ${avd} exists, and is booted if it is not running.`)
  const remedy = `Create it in Android Studio's Device Manager, or correct "avd:" in ${checked.profile.at.platform.file}.`
  return broken(`There is no emulator ${avd}.`, `${remedy} ${didYouMean(avd, names, 'The emulators are')}`)
}
