// Opens an address in the user's browser. It may hold a token, so it is on no command line, where others could read it.
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { homedir, tmpdir } from 'node:os'
import { setTimeout } from '../core/clock'

/** Where that fails, the printed address still serves. */
export function openInBrowser(url: string): void {
  const { platform, env } = process
  if (env.CI || (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY)) return
  try {
    // A browser from Snap or Flatpak has a /tmp of its own, and sees no hidden folder.
    const folder = mkdtempSync(join(platform === 'linux' ? homedir() : tmpdir(), 'trellis-open-'))
    const remove = (): void => rmSync(folder, { recursive: true, force: true })
    setTimeout(remove, 60_000).unref()
    process.once('exit', remove)
    const page = join(folder, 'open.html')
    writeFileSync(page, `<!doctype html><meta http-equiv="refresh" content="0; url=${url}"><title>Trellis</title>`)
    const opener = platform === 'darwin' ? 'open' : platform === 'win32' ? 'explorer.exe' : 'xdg-open'
    spawn(opener, [page], { detached: true, stdio: 'ignore' }).on('error', remove).unref()
  } catch {
    // The folder cannot be written.
  }
}
