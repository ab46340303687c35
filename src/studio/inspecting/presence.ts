// Which of the suite's elements are on the screen now, by asking the device, and so which page it is.
import type { Device } from '../../platform/device'
import { StepFailure } from '../../core/failure'
import { cluesIn } from '../../platform/nearest/clues'
import { recogniser, settledLook } from '../../platform/nearest/verified'
import { wordsOf } from '../../platform/nearest/words'
import { SuiteError } from '../../core/mistake'
import type { ElementDefinition, PageDefinition, Pages, Written } from '../../suite/model'
import { isSeenOnly, type Target, targetOf } from '../../suite/locators/references'
import { flowMapping } from '../../suite/yaml/writing'
import { pageNameFor } from './names'
import { keysIn } from './page-edit'
import type { Snapshot, Spot } from './snapshot'
import type { ElementView } from './protocol'

/** For each element, the node that it matches. Nodes that lie exactly on each other cannot be told apart. */
export type Named = ReadonlyMap<ElementDefinition, readonly number[]>

/** It asks about each locator once, so it serves one snapshot only. */
export class ElementPresence {
  private readonly answers = new Map<string, PresenceResult>()
  private readonly words: ReadonlySet<string>

  constructor(readonly snapshot: Snapshot) {
    const texts = snapshot.spots.flatMap(({ node }) =>
      node.visible ? [node.text, node.accessibility, ...Object.values(node.details?.attributes ?? {})] : [],
    )
    this.words = new Set([...new Set(texts)].flatMap((text) => wordsOf(text ?? '')))
  }

  async elementsOf(page: PageDefinition, pages: Pages, device: Device): Promise<ElementView[]> {
    const views: ElementView[] = []
    for (const element of page.elements.values()) {
      const { file, line } = element.locators[this.snapshot.platform]?.at ?? element.at
      views.push({ name: element.name, nodes: [], ...(await this.stateOf(element, pages, device)), file, line })
    }
    return views
  }

  /** The elements of all pages that match one node alone. Those whose words are nowhere on the screen are not tried. */
  async named(pages: Pages, device: Device): Promise<Named> {
    const named = new Map<ElementDefinition, readonly number[]>()
    for (const element of [...pages.values()].flatMap((page) => [...page.elements.values()])) {
      if (!this.mayBeHere(element)) continue
      const { state, nodes = [] } = await this.stateOf(element, pages, device)
      if (state === 'match') named.set(element, nodes)
    }
    return named
  }

  /**
   * A page that its `ready:` proves, else one that has several elements here, else a name from the screen. An element
   * that lacks a locator seems to be here if its name is, which finds the page on a platform that is new to it.
   */
  guessPage(pages: Pages, named: Named): string {
    const { platform, spots } = this.snapshot
    const scored = [...pages.values()].flatMap((page) => {
      const { name, elements } = page
      const all = [...elements.values()]
      const found = all.filter((element) => named.has(element))
      const likely = all.filter((element) => !element.locators[platform] && this.says(element.name))
      const count = found.length + likely.length
      if (this.proves(page, named)) return { name, score: 1000 + count }
      const isPlausible = found.length > 1 || (likely.length > 0 && 2 * count >= all.length)
      return isPlausible ? { name, score: count ** 2 / all.length } : []
    })
    const [best] = scored.toSorted((one, other) => other.score - one.score)
    return best?.name ?? pageNameFor(spots.map(({ node }) => node))
  }

  /** Undefined for a page with no `ready:`. */
  proves({ ready, elements }: PageDefinition, named: Named): boolean | undefined {
    const isHere = ({ value }: Written): boolean => [...named.keys()].some((element) => element === elements.get(value))
    return ready[this.snapshot.platform]?.every(isHere)
  }

  async find(target: Target, device: Device): Promise<PresenceResult> {
    const key = JSON.stringify(target, (name, value: unknown) => (/^(at|definition)$/.test(name) ? undefined : value))
    const known = this.answers.get(key)
    if (known) return known
    const { matches } = await settledLook(device, target)
    const spots: Spot[] = []
    for (const match of matches.slice(0, 30)) {
      const is = await recogniser(match)
      spots.push(...this.snapshot.spots.filter(({ node, shown }) => is(node, shown.frame)))
    }
    const found = { count: matches.length, nodes: spots.map(({ at }) => at) }
    this.answers.set(key, found)
    return found
  }

  private async stateOf(element: ElementDefinition, pages: Pages, device: Device): Promise<State> {
    const { platform } = this.snapshot
    const locator = element.locators[platform]
    if (element.absent?.includes(platform)) return { state: 'untried', remark: `Absent on ${platform}` }
    if (!locator) return { state: 'lacking' }
    if (element.parameters.length > 0) return { state: 'untried', remark: `Takes ${element.parameters.join(', ')}` }
    try {
      const target = targetOf(element, [], { pages, platform, near: [element.page] })
      if (isSeenOnly(target)) return { state: 'untried', remark: 'Is found in pixels' }
      if (target.context && !this.snapshot.spots.some(({ webView }) => webView))
        return { state: 'untried', remark: 'Lies in a web view' }
      const { count, nodes } = await this.find(target, device)
      const remark =
        locator.strategy === 'selector' ? locator.value : flowMapping({ ...keysIn(locator), secret: undefined })
      return { state: count === 0 ? 'absent' : count === 1 ? 'match' : 'several', nodes, remark }
    } catch (error) {
      if (error instanceof SuiteError) return { state: 'wrong', remark: error.mistakes[0]?.cause }
      if (error instanceof StepFailure) return { state: 'wrong', remark: error.message }
      throw error
    }
  }

  private mayBeHere({ locators }: ElementDefinition): boolean {
    const locator = locators[this.snapshot.platform]
    const clues = locator && cluesIn(locator.strategy, locator.value, locator.name).own
    if (!clues) return false
    return clues.length === 0 || clues.some(({ text }) => this.says(text))
  }

  private says(text: string): boolean {
    return wordsOf(text).every((word) => this.words.has(word))
  }
}

interface PresenceResult {
  readonly count: number
  readonly nodes: readonly number[]
}

type State = Pick<ElementView, 'state' | 'remark'> & { readonly nodes?: readonly number[] }
