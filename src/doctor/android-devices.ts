// Asks adb whether the profile's devices are attached and usable.
import { didYouMean } from '../suite/spelling'
import { ask, capability, isChosenByRun, type Patient } from './ask'
import { broken, fine, type Finding, note } from './finding'

export async function examineAndroidDevices(patient: Patient, adb: string, emulator?: string): Promise<Finding[]> {
  // Asking would leave an adb server behind on a port that no run uses.
  if (isChosenByRun(patient, 'adbPort'))
    return [note('Its device comes with its "start:" programs, so only a run tests it.')]
  const findings: Finding[] = []
  for (const session of patient.sessions) {
    const avd = capability(session, 'avd')?.replace(/^@/, '')
    if (avd) {
      findings.push(await examineEmulator(patient, avd, emulator))
      continue
    }
    const host = capability(session, 'remoteAdbHost')
    const server = [...(host ? ['-H', host] : []), '-P', capability(session, 'adbPort') ?? '5037']
    const { stdout, failure } = await ask([adb, ...server, 'devices'], patient)
    const prefix = ['adb', ...(host || capability(session, 'adbPort') ? server : [])].join(' ')
    findings.push(
      ...(failure
        ? [broken(`adb cannot list the devices: ${failure}`, 'Restart it:', `${prefix} kill-server`)]
        : judge(statesIn(stdout), capability(session, 'udid'), prefix, patient)),
    )
  }
  return findings
}

function statesIn(listing: string): Map<string, string> {
  return new Map(
    [...listing.matchAll(/^(\S[^\t\n]*)\t(.*?)\r?$/gm)].map(([, serial = '', state = '']) => [serial, state]),
  )
}

function judge(states: Map<string, string>, udid: string | undefined, adb: string, { profile }: Patient): Finding[] {
  const candidates = [...states].filter(([serial]) => udid === undefined || serial === udid)
  const usable = candidates.some(([, state]) => state === 'device')
  if (candidates.length > 0) {
    return candidates.map(([serial, state]) => {
      if (state === 'device') return fine(`The device ${serial} is attached.`)
      const finding = unusable(serial, state, adb)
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

function unusable(serial: string, state: string, adb: string): Finding {
  if (state === 'unauthorized') {
    const remedy = 'Unlock it and accept "Allow USB debugging?". To be asked again:'
    return broken(`The device ${serial} has not authorised this computer.`, remedy, `${adb} reconnect offline`)
  }
  if (state.startsWith('no permissions')) {
    const remedy = "Install Android's udev rules and join their group, then log in again. On Debian and Ubuntu:"
    const commands = ['sudo apt-get install android-sdk-platform-tools-common', 'sudo usermod -aG plugdev "$USER"']
    return broken(`This user may not open the device ${serial}.`, remedy, ...commands)
  }
  if (state === 'offline')
    return broken(`The device ${serial} is offline.`, 'Wait until it has started, or:', `${adb} reconnect offline`)
  return broken(`The device ${serial} is in the state "${state}".`, 'Restart it:', `${adb} -s ${serial} reboot`)
}

async function examineEmulator(patient: Patient, avd: string, emulator: string | undefined): Promise<Finding> {
  if (!emulator) return broken(`The Android SDK has no emulator to start ${avd}.`, 'Install it:', 'sdkmanager emulator')
  const { stdout, failure } = await ask([emulator, '-list-avds'], patient)
  if (failure) return broken(`The emulator does not start: ${failure}`, 'Install it again:', 'sdkmanager emulator')
  const names = stdout.split(/\r?\n/).filter((line) => /^[\w.-]+$/.test(line))
  if (names.includes(avd)) return fine(`The emulator ${avd} exists, and Appium starts it.`)
  const remedy = `Create it in Android Studio's Device Manager, or correct "avd:" in ${patient.profile.at.platform.file}.`
  return broken(`There is no emulator ${avd}.`, `${remedy} ${didYouMean(avd, names, 'The emulators are')}`)
}
