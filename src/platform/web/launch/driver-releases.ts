// Where each browser's maker publishes its driver. The variables for mirrors are those that WebdriverIO reads.
import type { DesktopFamily } from './installed'

export interface DriverRelease {
  /** The version to try first. */
  readonly version: string
  /** The maker's name for this system. */
  readonly system: string
  /** The variable that names a mirror. */
  readonly mirror: string
  archive(version: string): string
  /** A text file with the newest version for the same browser. */
  readonly newest?: string
}

/** Undefined if the maker builds none for this machine. */
export function driverRelease(
  family: DesktopFamily,
  browserVersion: string,
  env: NodeJS.ProcessEnv,
  { platform, arch }: { platform: string; arch: string } = process,
): DriverRelease | undefined {
  const system = systems[`${platform} ${arch}`]?.[family]
  if (!system) return undefined
  const mirror = { chrome: 'CHROMEDRIVER_CDNURL', edge: 'EDGEDRIVER_CDNURL', firefox: 'GECKODRIVER_CDNURL' }[family]
  const own = env[mirror]?.trim().replace(/\/+$/, '') || undefined
  const [base, major] = [own ?? makers[family], parseInt(browserVersion)]
  if (family === 'firefox') {
    const ending = platform === 'win32' ? 'zip' : 'tar.gz'
    const archive = (version: string): string => `${base}/v${version}/geckodriver-v${version}-${system}.${ending}`
    return { system, mirror, archive, version: env.GECKODRIVER_VERSION || geckodriverVersion }
  }
  const common = { system, mirror, version: browserVersion }
  if (family === 'chrome')
    return {
      ...common,
      archive: (version) => `${base}/${version}/${system}/chromedriver-${system}.zip`,
      newest: `${own ?? 'https://googlechromelabs.github.io/chrome-for-testing'}/LATEST_RELEASE_${major}`,
    }
  return {
    ...common,
    archive: (version) => `${base}/${version}/edgedriver_${system}.zip`,
    newest: `${base}/LATEST_RELEASE_${major}_${{ win32: 'WINDOWS', darwin: 'MACOS' }[platform] ?? 'LINUX'}`,
  }
}

/** One geckodriver serves many versions of Firefox. */
const geckodriverVersion = '0.37.1'

const makers = {
  chrome: 'https://storage.googleapis.com/chrome-for-testing-public',
  edge: 'https://msedgedriver.microsoft.com',
  firefox: 'https://github.com/mozilla/geckodriver/releases/download',
}

const systems: Partial<Record<string, Partial<Record<DesktopFamily, string>>>> = {
  'linux x64': { chrome: 'linux64', edge: 'linux64', firefox: 'linux64' },
  'linux arm64': { firefox: 'linux-aarch64' },
  'darwin x64': { chrome: 'mac-x64', edge: 'mac64', firefox: 'macos' },
  'darwin arm64': { chrome: 'mac-arm64', edge: 'mac64_m1', firefox: 'macos-aarch64' },
  'win32 x64': { chrome: 'win64', edge: 'win64', firefox: 'win64' },
  'win32 arm64': { chrome: 'win64', edge: 'win64', firefox: 'win-aarch64' },
}
