// Which page the screen is taken for, and which of the suite's elements are on it.
import type { NodeView, Presence } from '../../inspecting/protocol'
import { on, server } from '../connection'
import { documents, isUnsaved, save } from '../editor/documents'
import { atom } from '../kit/atom'
import { complain, toast } from '../kit/toasts'
import { alert, screen } from '../screen/live'

export const presence = atom<Presence | undefined>(undefined)
/** The page whose elements are listed, and that new ones go to. */
export const pageName = atom('')
/** The element that the next click on the screen gives a locator to. */
export const awaited = atom<string | undefined>(undefined)

/** It holds until the screen looks like another page. */
export function choosePage(name: string): void {
  chosen = name.trim() || undefined
  pageName.set(chosen ?? presence.value?.guess ?? '')
  awaited.set(undefined)
  ask()
}

/** Waits for the guess about a screen that has only just come. */
export async function settledPage(): Promise<string> {
  for (let waitedFor; waitedFor !== asking;) await (waitedFor = asking)
  return pageName.value
}

/** With no `yaml`, the node's best locator. */
export async function saveLocator(node: NodeView, element: string, yaml?: string, shown = screen.value): Promise<void> {
  if (!shown) return
  try {
    const [address, page] = [{ screen: shown.id, node: node.at }, await settledPage()]
    await saveLocatorFiles()
    const { file, line, change } = await server.inspecting.save(address, page, element, yaml)
    const undo =
      change === undefined
        ? undefined
        : () => undoChange(change).then(() => toast(`${page}.${element} is as it was.`), complain)
    toast(`Saved ${page}.${element} for ${shown.platform} in ${file}:${line}`, 'passed', undo)
  } catch (error) {
    complain(error)
  }
}

export async function undoChange(change: number): Promise<void> {
  await saveLocatorFiles()
  await server.inspecting.undo(change)
}

/** The server edits what is on the disk, which would conflict with what an editor still holds. */
export async function saveLocatorFiles(): Promise<void> {
  for (const open of documents.value) if (open.path.startsWith('locators/') && isUnsaved(open)) await save(open.path)
}

let chosen: string | undefined
let asking: Promise<void> | undefined
let askedAbout: string | undefined

function ask(): void {
  const id = (askedAbout = screen.value?.id)
  if (id === undefined) return
  const mine: Promise<void> = server.inspecting.presence(id, chosen).then(
    (answer) => {
      if (asking !== mine) return
      const hasMovedOn = chosen !== undefined && presence.value !== undefined && presence.value.guess !== answer.guess
      presence.set(answer)
      if (hasMovedOn) choosePage('')
      else pageName.set(chosen ?? answer.guess)
    },
    // The next look at the screen says what is wrong with the device.
    () => void (askedAbout = undefined),
  )
  asking = mine
}

screen.subscribe(() => {
  if (screen.value?.id === askedAbout) return
  // Its node numbers are those of the screen before.
  const last = screen.value && presence.value
  presence.set(last && { ...last, names: {}, elements: last.elements.map((each) => ({ ...each, nodes: [] })) })
  if (screen.value) ask()
  else choosePage('')
})
// Under a browser's dialog no element can be looked for.
alert.subscribe(() => alert.value === undefined && ask())
on('files', (paths) => paths.some((path) => path.startsWith('locators/')) && ask())
