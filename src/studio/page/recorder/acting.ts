// Carries out what the user does on the screen, in order, and while recording adds its step to the feature.
import type { NodeView, ScreenView } from '../../inspecting/protocol'
import type { Intent } from '../../recording/protocol'
import { failedFor, server } from '../connection'
import { atom } from '../kit/atom'
import { complain } from '../kit/toasts'
import { describe, entering, frame, refresh, screen } from '../screen/live'
import { successorOf } from '../screen/nodes'
import { noteScroll, perform, record } from './recorded-steps'

export type Mode = 'inspect' | 'use' | 'record'

export const mode = atom<Mode>('inspect')
export const working = atom(false)
/** Counts the times that the value box was opened, so that each starts empty. */
export const entryNumber = atom(0)
/** What the value box holds, once something is typed or chosen in it. */
export const entered = atom<{ readonly text: string; readonly secret: boolean } | undefined>(undefined)

/** It waits for those before it. A value that is typed and not yet sent goes first. */
export function act(intent: Intent): void {
  closeEntry()
  enqueue(intent)
}

/** A point of a streamed picture means nothing until the nodes of that moment have been read. */
export function onceRead(work: (view: ScreenView) => void): void {
  const carryOn = (): void => screen.value && work(screen.value)
  if (!reading && (working.value || !frame.value)) return carryOn()
  working.set(true)
  const mine: Promise<void> = (reading = (reading ?? refresh()).then(() => {
    if (reading === mine) reading = undefined
    carryOn()
    working.set(waiting.length > 0 || reading !== undefined)
  }))
}

/** A click on the picture, which waits a moment for the second of a double click. */
export function click(node: NodeView, single: Intent = { verb: 'tap', node: node.at }): void {
  closeEntry()
  const last = waiting.at(-1)
  if (last?.clicked === node) Object.assign(last, { intent: { verb: 'double tap', node: node.at }, clicked: undefined })
  else enqueue(single, node)
}

/** A control that holds a value asks for it first. */
export function touch(node: NodeView, tap = (): void => act({ verb: 'tap', node: node.at })): void {
  if (node.control && node.control !== 'toggle') openEntry(node)
  else tap()
}

export function openEntry(node: NodeView): void {
  if (node === entering.value) return document.querySelector<HTMLElement>('.value-entry [name=text]')?.focus()
  closeEntry()
  entryNumber.set(entryNumber.value + 1)
  entering.set(node)
}

/** Sends what the value box holds, if anything. */
export function closeEntry(): void {
  const [node, value] = [entering.value, entered.value]
  cancelEntry()
  if (!node || !value) return
  const verb = node.control === 'slider' ? 'set' : node.options ? 'choose' : 'fill'
  enqueue({ verb, node: node.at, ...value })
}

export function cancelEntry(): void {
  entered.set(undefined)
  entering.set(undefined)
}

export async function scroll(direction: 'up' | 'down'): Promise<void> {
  closeEntry()
  await done
  noteScroll()
  await server.inspecting.scroll(direction)
  await refresh()
}

interface Action {
  intent: Intent
  /** The picture on which it was done. */
  readonly shown: ScreenView
  readonly mode: Mode
  /** While a second click on this node would still make it a double one. */
  clicked?: NodeView
}

const doubleClickTime = 300
const waiting: Action[] = []
let reading: Promise<void> | undefined
let done: Promise<void> = Promise.resolve()

function enqueue(intent: Intent, clicked?: NodeView): void {
  if (!screen.value) return
  const action: Action = { intent, shown: screen.value, mode: mode.value, clicked }
  const hasWaited = new Promise((resolve) => setTimeout(resolve, clicked ? doubleClickTime : 0)).then(
    () => (action.clicked = undefined),
  )
  waiting.push(action)
  working.set(true)
  done = done.then(async () => {
    await hasWaited
    await carryOut(action).catch(complain)
    await refresh()
    waiting.shift()
    working.set(waiting.length > 0)
  })
}

/** A picture may be older than the screen, as while a list slides open. */
async function carryOut(action: Action): Promise<void> {
  for (let tries = 3; ; tries--) {
    try {
      const now = screen.value ?? action.shown
      const intent = intentOn(now, action)
      return await (action.mode === 'record' ? record(intent, now.id) : perform(intent, now.id))
    } catch (error) {
      if (tries === 0 || !failedFor(error, 'stale')) throw error
      await refresh()
    }
  }
}

function intentOn(now: ScreenView, { intent, shown }: Action): Intent {
  const old = 'node' in intent && now.id !== shown.id ? shown.nodes[intent.node] : undefined
  if (!old) return intent
  const node = successorOf(old, shown.nodes, now.nodes)
  if (node) return { ...intent, node: node.at } as Intent
  throw new Error(`${describe(old)} left the screen before its turn came, so nothing was done to it.`)
}
