// Tells a toast that the last action brought from an earlier one that still shows.
import { now, sleep } from '../../core/clock'
import { containsWords } from '../../core/text'
import { controlOf } from '../../screen/controls'
import type { UiNode, UiTree } from '../../screen/tree'

/** The driver's id of a node that shows, `true` where there is none, and false if it does not show. */
export type Identify = (node: UiNode) => string | boolean

export class Toasts {
  /** Android's own, which its server keeps for 3.5 s with no time on it. `at` is the latest that it can have come. */
  private system?: { readonly text: string; at: number; readonly cause: string; isOld?: boolean; renewed?: boolean }
  /** The texts that showed at the last action, and have ever since. */
  private readonly old = new Map<string, string | true>()
  /** Texts that came onto a screen which otherwise stayed. */
  private readonly arrivals = new Set<string>()
  private checked?: { readonly text: string; readonly cause: string }
  private lastAction = ''
  private texts = new Set<string>()

  noteTree(tree: UiTree, previous: UiTree | undefined): void {
    const { toast } = tree
    if (toast !== this.system?.text)
      this.system = toast === undefined ? undefined : { text: toast, at: now(), cause: this.lastAction }
    const [texts, before] = [textsOf(tree), previous && this.texts]
    this.texts = texts
    const fresh = [...texts].filter((text) => before && !before.has(text))
    if (fresh.length <= 3 && fresh.length * 2 < texts.size) for (const text of fresh) this.arrivals.add(text)
    for (const known of [this.old, this.arrivals])
      for (const text of known.keys()) if (!texts.has(text)) known.delete(text)
    if (this.checked && !texts.has(this.checked.text)) this.checked = undefined
  }

  /** The nodes that an action should note. Where asking what shows is dear, those are only the likely toasts. */
  suspectsIn(tree: UiTree): UiNode[] {
    const texts = tree.nodes.filter(({ text, visible }) => visible && text !== '')
    return tree.guessesVisibility ? texts.filter((node) => this.arrivals.has(node.text) && !controlOf(node)) : texts
  }

  /**
   * The action that brought a toast is likely to bring it again, and the two could not be told apart. So it waits for a
   * view to go, and for Android's own toast until a new one would outlive it by a look.
   */
  async makeRoomFor(action: string, read: () => Promise<unknown>): Promise<void> {
    for (const deadline = now() + memory; this.checked?.cause === action && now() < deadline; await sleep(200))
      await read()
    if (this.checked?.cause === action) this.checked = undefined
    const { system } = this
    if (system?.renewed) [system.at, system.renewed] = [now(), false]
    const wait = system ? system.at + (system.cause === action ? 1500 : 250) - now() : 0
    if (wait > 0) await sleep(wait)
  }

  noteAction(action: string, tree: UiTree | undefined, identify: Identify): void {
    const { system } = this
    if (system) [system.isOld, system.renewed] = [true, system.cause === action]
    this.lastAction = action
    this.old.clear()
    for (const node of tree ? this.suspectsIn(tree) : []) {
      const id = identify(node)
      if (id) this.old.set(node.text, id)
    }
  }

  /** Whether Android's own toast has these words and is new. An old one counts once it has outlived the server's memory. */
  async isNewFromSystem(words: string, read: () => Promise<unknown>): Promise<boolean> {
    const { system } = this
    if (!system || !containsWords(system.text, words)) return false
    if (!system.isOld) return true
    await sleep(Math.max(0, system.at + memory - now()) + 5)
    await read()
    if (this.system === system) this.system = { text: system.text, at: now(), cause: this.lastAction }
    return this.isNewFromSystem(words, read)
  }

  /** Of the views that have a toast's words. */
  newAmong(nodes: readonly UiNode[], identify: Identify): UiNode[] {
    const fresh = nodes.filter((node) => ![true, identify(node)].includes(this.old.get(node.text) ?? ''))
    for (const { text } of fresh) {
      this.arrivals.add(text)
      this.checked = { text, cause: this.lastAction }
    }
    return fresh
  }
}

const memory = 3500

function textsOf({ nodes }: UiTree): Set<string> {
  return new Set(nodes.filter(({ visible, text }) => visible && text !== '').map(({ text }) => text))
}
