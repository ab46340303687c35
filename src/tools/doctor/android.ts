// Examines the Android SDK and the app, looking where Appium's driver looks.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { readAndroidApp } from '../app-file/android'
import { sdkTool, sdkToolFolders } from '../../platform/android/devices'
import { installCommand } from '../../system/install-advice'
import { examineAndroidDevices } from './android-devices'
import { examineApps } from './apps'
import { capability } from '../../webdriver/capabilities'
import type { CheckedProfile } from './checked-profile'
import { broken, fine, type Finding } from './finding'
import { examineJava } from './java'

export async function examineAndroid(checked: CheckedProfile): Promise<Finding[]> {
  const parts = await Promise.all([
    examineSdk(checked),
    checksSignature(checked) ? examineJava(checked, "to check the app's signature") : [],
    examineApps(checked, /\.apk$/i, 'appPackage', readAndroidApp),
  ])
  return parts.flat()
}

async function examineSdk(checked: CheckedProfile): Promise<Finding[]> {
  const { env, root } = checked
  const variable = env.ANDROID_HOME || !env.ANDROID_SDK_ROOT ? 'ANDROID_HOME' : 'ANDROID_SDK_ROOT'
  const value = env[variable]
  if (!value) return [noSdk('ANDROID_HOME is not set, so Appium cannot find the Android SDK.', env)]
  const sdk = resolve(root, value)
  if (!statSync(sdk, { throwIfNoEntry: false })?.isDirectory())
    return [noSdk(`${variable} is ${value}, which is not a folder.`, env)]

  const adb = sdkTool(sdk, 'adb')
  if (!adb) return [broken(`The Android SDK in ${sdk} has no adb.`, 'Install it:', 'sdkmanager platform-tools')]
  const findings = [fine(`Android SDK in ${sdk}`)]
  if (checksSignature(checked) && !hasSigner(sdk)) {
    const cause = "The Android SDK has no build tools, with which Appium checks the app's signature."
    findings.push(broken(cause, 'Install them:', 'sdkmanager "build-tools;35.0.0"'))
  }
  return [...findings, ...(await examineAndroidDevices(checked, adb, sdkTool(sdk, 'emulator')))]
}

function checksSignature({ sessions }: CheckedProfile): boolean {
  return sessions.some((session) => capability(session, 'app') && !capability(session, 'noSign'))
}

function hasSigner(sdk: string): boolean {
  const top = join(sdk, 'build-tools')
  const versions = existsSync(top) ? readdirSync(top).map((version) => join(top, version)) : []
  const folders = [...sdkToolFolders.map((folder) => join(sdk, folder)), ...versions]
  return folders.some((folder) => ['.', 'lib'].some((inner) => existsSync(join(folder, inner, 'apksigner.jar'))))
}

function noSdk(cause: string, env: NodeJS.ProcessEnv): Finding {
  const usual = [
    join(homedir(), 'Library', 'Android', 'sdk'),
    join(homedir(), 'Android', 'Sdk'),
    join(env.LOCALAPPDATA ?? homedir(), 'Android', 'Sdk'),
    '/usr/lib/android-sdk',
  ]
  const found = usual.find((folder) => sdkTool(folder, 'adb'))
  if (found) return broken(cause, "There is an SDK here. Add this line to the suite's .env:", `ANDROID_HOME=${found}`)
  return broken(cause, 'Install the SDK, and run the doctor again to see where it is:', installCommand('androidSdk'))
}
