/** Gives the Android phone web views: the adb commands by which Appium's driver and chromedriver find and reach them. */
import type { Device } from '../model/device'
import type { RunAdb } from './adb-server'
import { type Forward, forwardDevTools } from './devtools-socket'
import { Pages } from './pages'

/** Gives an adb that knows about web views, and leaves all else to `plain`. */
export function withWebViews(device: Device, serial: string, plain: RunAdb): RunAdb {
  const { phone } = device
  const { id } = phone.app
  const pages = new Pages(phone)
  const forwards = new Map<number, Forward & { socket: string }>()
  const shell = (line: string) => plain(['-s', serial, 'shell', line])
  phone.onClear = () => pages.noteClear()
  phone.onStop = () => {
    pages.noteStop()
    for (const forward of forwards.values()) forward.hangUp()
  }

  /** The lines of /proc/net/unix. */
  async function sockets(): Promise<string[]> {
    await pages.catchUp()
    if (!pages.inspectable) return []
    const process = (await shell('ps -A')).split('\n').find((line) => line.endsWith(` ${id}`))
    const name = id === chrome ? 'chrome_devtools_remote' : `webview_devtools_remote_${process?.split(/\s+/)[1]}`
    return [`0000000000000000: 00000002 00000000 00010000 0001 01 51234 @${name}`]
  }

  async function forward(wanted: string, socket: string): Promise<string> {
    const added = await forwardDevTools(Number(wanted), pages, id)
    forwards.set(added.port, { ...added, socket })
    return wanted === '0' ? String(added.port) : ''
  }

  const commands: [RegExp, (groups: string[], args: string[]) => Promise<string> | string][] = [
    [/^shell cat \/proc\/net\/unix$/, async () => [socketsHeading, ...(await sockets())].join('\n')],
    [
      /^shell grep -a '(.+)' \/proc\/net\/unix$/,
      async ([pattern = '']) => (await sockets()).filter((line) => line.match(pattern)).join('\n'),
    ],
    [/^shell ps && ps -A$/, () => shell('ps -A')],
    [/^shell pm path --user cur (\S+)$/, ([name]) => shell(`pm path ${name}`)],
    // It lets Chrome read the command line that chromedriver pushes, which this Chromium has no use for.
    [/^shell am set-debug-app --persistent \S+$/, () => ''],
    [/^forward tcp:(\d+) (localabstract:\S*_devtools_remote\S*)$/, ([port = '', socket = '']) => forward(port, socket)],
    [
      /^forward --remove tcp:(\d+)$/,
      ([port], args) => {
        forwards.get(Number(port))?.remove()
        return forwards.delete(Number(port)) ? '' : plain(args)
      },
    ],
    [
      /^forward --list$/,
      async (_, args) => {
        const own = [...forwards.values()].map(({ port, socket }) => `${serial} tcp:${port} ${socket}`)
        return [await plain(args), ...own].filter(Boolean).join('\n')
      },
    ],
  ]
  const run: RunAdb = async (args) => {
    const line = (args[0] === '-s' && args[1] === serial ? args.slice(2) : args).join(' ')
    for (const [pattern, answer] of commands) {
      const match = pattern.exec(line)
      if (match) return answer(match.slice(1), args)
    }
    return plain(args)
  }
  return run
}

const chrome = 'com.android.chrome'
const socketsHeading = 'Num       RefCount Protocol Flags    Type St Inode Path'
