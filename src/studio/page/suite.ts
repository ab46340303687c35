// What the page knows of the suite's files and of its device, kept fresh by the server's events.
import type { DeviceState } from '../device/protocol'
import type { Listing } from '../files/protocol'
import { on, server, whenConnected } from './connection'
import { atom } from './kit/atom'

export const listing = atom<Listing | undefined>(undefined)
export const device = atom<DeviceState | undefined>(undefined)

export function nameOf(path: string): string {
  return path.replace(/^.*[\\/]/s, '')
}

export function isFeature(path = ''): boolean {
  return /\.feature(\.md)?$/i.test(path)
}

export function isYaml(path: string): boolean {
  return /\.ya?ml$/i.test(path)
}

export function isPicture(path: string): boolean {
  return /\.(png|jpe?g|webp)$/i.test(path)
}

/** Whether the editor can open it. A finding may also lie in a profile, or in code. */
export function isListed(path: string): boolean {
  return listing.value?.files.some((file) => file.path === path) ?? false
}

async function list(): Promise<void> {
  listing.set(await server.files.list())
}

whenConnected(list)
on('files', list)
whenConnected(async () => device.set(await server.device.state()))
on('device', device.set)
