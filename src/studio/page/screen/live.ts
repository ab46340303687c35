// The live screen, kept fresh while the pane shows it, and the nodes that the user points at in it.
import type { DeviceCalls } from '../../device/protocol'
import type { NodeView, ScreenView } from '../../inspecting/protocol'
import { failedFor, server } from '../connection'
import { atom } from '../kit/atom'
import { device } from '../suite'
import { successorOf } from './nodes'

export const screen = atom<ScreenView | undefined>(undefined)
/** A streamed picture that is newer than `screen`, as a data: URL. */
export const frame = atom<string | undefined>(undefined)
/** Of a browser. */
export const tabs = atom<Awaited<ReturnType<DeviceCalls['tabs']>>>([])
/** Why the last look failed. */
export const trouble = atom<string | undefined>(undefined)
/** The words of a browser's own dialog, which no screenshot shows. */
export const alert = atom<string | undefined>(undefined)
export const selected = atom<NodeView | undefined>(undefined)
/** Those under the pointer, or that the element under it matches. */
export const hovered = atom<readonly number[]>([])
/** The field or list box that is being given a value. */
export const entering = atom<NodeView | undefined>(undefined)

/** Gives the function that ends it. */
export function watchScreen(): () => void {
  watching = true
  void refresh()
  return () => {
    watching = false
    clearTimeout(timer)
    turn++
    frame.set(undefined)
  }
}

export function forgetScreen(): void {
  for (const each of [screen, trouble, alert, selected, entering]) each.set(undefined)
  hovered.set([])
  tabs.set([])
}

/** The nodes are read once the screen has held still for longer than a caret takes to blink. */
export function showFrame(image: string): void {
  frame.set(image)
  clearTimeout(stillTimer)
  stillTimer = setTimeout(() => frame.value && looks === 0 && void look(screen.value?.imageId), 600)
}

/** Reads the whole screen now, and looks again soon, since what was just done may take a moment to show. */
export function refresh(): Promise<void> {
  pause = 160
  return look(undefined)
}

export function describe({ noun, label, id }: NodeView): string {
  return label ? `${noun} “${label.length > 40 ? `${label.slice(0, 40)}…` : label}”` : id ? `${noun} ${id}` : noun
}

let watching = false
let timer: ReturnType<typeof setTimeout> | undefined
let stillTimer: typeof timer
/** How many are under way. */
let looks = 0
let turn = 0
let pause = 0

async function look(known: string | undefined): Promise<void> {
  clearTimeout(timer)
  if (!watching) return
  const [mine, start, streamed] = [++turn, Date.now(), frame.value]
  looks++
  try {
    const next = document.hidden && known ? undefined : await read(known)
    if (mine !== turn) return
    if (frame.value === streamed) frame.set(undefined)
    alert.set(next && 'alert' in next ? next.alert : undefined)
    if (next && 'id' in next) show(next)
    trouble.set(undefined)
  } catch (error) {
    if (mine !== turn) return
    if (!failedFor(error, 'busy', 'no device', 'offline')) trouble.set((error as Error).message)
  } finally {
    looks--
  }
  pause = Math.min(pause * 2.5, 3000)
  // A slow device is left alone for as long as it was kept busy, or steps would always wait behind a look.
  timer = setTimeout(
    () => void look(trouble.value ? undefined : screen.value?.imageId),
    Math.max(pause, Date.now() - start),
  )
}

async function read(known: string | undefined): ReturnType<typeof server.inspecting.screen> {
  // The look at the screen says what is wrong with the device.
  if (device.value?.profile?.platform === 'web') tabs.set(await server.device.tabs().catch(() => tabs.value))
  // The last picture stays while the session is in a tab that has closed.
  const hasClosed = screen.value && tabs.value.length > 0 && !tabs.value.some(({ current }) => current)
  return hasClosed ? undefined : server.inspecting.screen(known)
}

function show(next: ScreenView): void {
  const last = screen.value
  if (next.id === last?.id) return screen.set({ ...next, nodes: last.nodes })
  pause = Math.min(pause, 400)
  screen.set(next)
  hovered.set([])
  for (const each of [selected, entering])
    each.set(each.value && successorOf(each.value, last?.nodes ?? [], next.nodes))
}
