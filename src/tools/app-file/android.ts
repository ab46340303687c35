// Reads an APK's identity from its binary manifest, with no Android SDK.
import { type AppFile, reading, textOf } from './app-file'
import { bundled } from '../../system/bundled'

export interface AndroidApp extends AppFile {
  /** The full class name of the activity that its icon starts, if it has an icon. */
  readonly activity?: string
}

export function readAndroidApp(file: string): Promise<AndroidApp> {
  return reading(file, 'an Android app', 'Name an .apk file. From an .aab, bundletool builds one.', async () => {
    const reader = bundled('apk-reader') as ApkReader
    const manifest = await (await reader.open(file)).readManifest()
    const id = textOf(manifest.package)
    if (!id || !/^[\w.]+$/.test(id)) throw new Error('its manifest names no package')
    // Apps with a choice of icons have one launcher for each, and all but one are disabled.
    const launchers = (manifest.application.launcherActivities ?? []).filter(({ enabled }) => enabled !== false)
    const name = textOf(launchers[0]?.name)
    return {
      id,
      version: literal(manifest.versionName),
      build: literal(manifest.versionCode),
      activity: name?.startsWith('.') ? id + name : name && !name.includes('.') ? `${id}.${name}` : name,
    }
  })
}

interface ApkReader {
  open(file: string): Promise<{ readManifest(): Promise<Manifest> }>
}

interface Manifest {
  readonly package?: unknown
  readonly versionName?: unknown
  readonly versionCode?: unknown
  readonly application: { readonly launcherActivities?: readonly { name?: unknown; enabled?: unknown }[] }
}

/** A value may instead point into the app's resources, which are not read. */
function literal(value: unknown): string | undefined {
  const text = textOf(value)
  return text?.startsWith('resourceId:') ? undefined : text
}
