// Starts the drivers of WebKit: WebKitGTK's on Linux, and Safari's on a Mac.
import { EnvironmentError } from '../../../core/failure'
import type { ServerCommand } from '../../../devices/launch'
import type { Capabilities, Profile } from '../../../suite/model'
import { findExecutable } from '../../../system/executables'

/** Undefined for any other browser. Neither driver has a mode without a window. */
export function webKitServer(port: number, profile: Profile, cwd: string): ServerCommand | undefined {
  const env = { ...process.env, ...profile.env }
  const find = (name: string, advice: string): string => {
    const program = findExecutable([name], env.PATH)
    if (program) return program
    throw new EnvironmentError(`${name} is not installed. ${advice}`)
  }
  const browser = String(profile.capabilities.browserName).toLowerCase()
  if (browser === 'safari') {
    const advice = `Only a Mac has it. Elsewhere write "browserName: webkit", or set "server:" in ${profile.at.platform.file}.`
    return { name: 'safaridriver', command: [find('safaridriver', advice), '--port', String(port)], cwd }
  }
  if (browser !== 'webkit') return undefined
  const advice = 'On Debian and Ubuntu, install it with\n  sudo apt-get install webkit2gtk-driver xvfb xauth'
  const driver = [find('WebKitWebDriver', advice), `--port=${port}`, '--host=127.0.0.1'] as const
  const command: ServerCommand['command'] =
    env.DISPLAY || env.WAYLAND_DISPLAY
      ? driver
      : [find('xvfb-run', advice), '--auto-servernum', '--server-args=-screen 0 1600x1200x24 -nolisten tcp', ...driver]
  return { name: 'WebKitWebDriver', command, cwd, ownTemp: true }
}

/** WebKitGTK's driver starts the browser that comes with it, and knows that by another name. */
export function webKitCapabilities({ browserName }: Capabilities, { server }: Profile): Capabilities {
  return server === 'auto' && /^webkit$/i.test(String(browserName)) ? { browserName: 'MiniBrowser' } : {}
}
