// Turns one intent into a step, runs that very step, and then keeps the element and the secret that it needed.
import { StepFailure } from '../../core/failure'
import { settledLook } from '../../platform/nearest/verified'
import type { Point } from '../../platform/surface'
import { runPhrase } from '../../steps/resolving'
import type { Language } from '../../steps/slots'
import { Memory } from '../../suite/data'
import { findTarget, type Target } from '../../suite/locators/references'
import { conceal, keepSecret } from '../../secrets/secrets'
import type { Inspection } from '../inspecting/inspection'
import type { PageDraft } from '../inspecting/page-draft'
import { type Spot, takeSnapshot } from '../inspecting/snapshot'
import type { Services } from '../services'
import { isChooser, optionAt } from './choices'
import { knownElement, meantBy } from './elements'
import { groundAt, landmarksNear, windowOf } from './landmarks'
import type { Intent, NodeIntent, Recorded, Setting } from './protocol'
import { secretNameFor } from './secret-names'
import { type Sentence, sentenceAbout, sentenceForTab, sentenceOf } from './sentences'
import { asText, wordStep } from './wording'

export class Take {
  private draft?: PageDraft
  private added?: string
  private chooser?: string
  private secret?: { readonly name: string; readonly value: string }

  constructor(
    private readonly inspection: Inspection,
    private readonly services: Services,
    private readonly page: string,
  ) {}

  /** After the user has `scrolled` by hand, a step that scrolls goes first. */
  async run(intent: Intent, { language, scrolled, chooser }: Omit<Setting, 'screen' | 'page'>): Promise<Recorded> {
    const choice = chooser && intent.verb === 'tap' && (await this.choiceAt(intent.node, chooser))
    if (choice) return { text: await this.say(choice, language), kind: 'when', chooser, isChoice: true }
    let sentence =
      'node' in intent
        ? await this.about(intent)
        : 'tab' in intent
          ? await sentenceForTab(intent.tab, this.inspection.context)
          : sentenceOf(intent)
    const { element } = sentence.given
    let scroll: string | undefined
    if (scrolled && intent.verb === 'tap at') {
      const [text, point] = await this.scrollNear(intent, language)
      ;[scroll, sentence] = [text, sentenceOf({ ...intent, ...point })]
    } else if (scrolled && element !== undefined && intent.verb !== 'scroll to') {
      scroll = await this.say(scrollingTo(element), language)
    }
    const text = await this.say(sentence, language)
    return { text, kind: sentence.kind, scroll, added: this.added, chooser: this.chooser, secret: this.secret?.name }
  }

  /** Gives the number of its change to a locator file, if it made one. */
  keep(): number | undefined {
    const change = this.draft?.write()
    if (this.secret) this.services.secrets.set(this.secret.name, this.secret.value)
    return change
  }

  private async say({ phrase, given }: Sentence, language: Language): Promise<string> {
    const { text, use } = wordStep(phrase, given, language)
    const { context } = this.inspection
    // The only data in a recorded step is its secret, which becomes a variable once the step has passed.
    const memory = Object.assign(new Memory(), { recall: () => this.secret?.value ?? '' })
    await runPhrase(use, { ...context, memory, pages: this.draft?.pages ?? context.pages })
    return text
  }

  /** Gives the step that scrolled, and where the same place of the page then lies in the window. */
  private async scrollNear(share: Point, language: Language): Promise<[string, Point]> {
    const { inspection } = this
    const [{ snapshot }, { device }] = [inspection.elementPresence, inspection.context]
    const { width, height } = await windowOf(device)
    const point = { x: share.x * width, y: share.y * height }
    const ground = groundAt(snapshot, point)
    for (const landmark of ground ? landmarksNear(snapshot, ground, point, height) : []) {
      const known = await knownElement(inspection, [landmark], this.page)
      if (!ground || (!known && !(await inspection.bestFor(landmark)))) continue
      const text = await this.say(scrollingTo(known ?? (await this.add(landmark, false))), language)
      const moved = (await takeSnapshot(device, snapshot.platform)).spots[ground.at]
      if (moved?.node.type !== ground.node.type) break
      return [
        text,
        { x: (point.x + moved.box.x - ground.box.x) / width, y: (point.y + moved.box.y - ground.box.y) / height },
      ]
    }
    throw new StepFailure(
      'Nothing near that point can be scrolled to, so a replay would tap another place. Click nearer to an element.',
    )
  }

  private async choiceAt(node: number, element: string): Promise<Sentence | undefined> {
    const words = optionAt(this.inspection.spot(node))
    if (!words || conceal(words) !== words) return undefined
    // While its list is open, a control may go by another name.
    const { matches } = await settledLook(this.inspection.context.device, this.targetOf(element))
    if (matches.length !== 1) return undefined
    // A modal list makes its own control inert, and the step opens it again.
    if (!matches[0]?.enabled)
      await this.say({ kind: 'when', phrase: 'I press the key {key}', given: { key: 'Escape' } }, 'en')
    return choosing(words, element)
  }

  private targetOf(element: string): Target {
    const { pages, profile } = this.inspection.context
    return findTarget(element, { pages: this.draft?.pages ?? pages, platform: profile.platform, near: [] })
  }

  private async about(intent: NodeIntent): Promise<Sentence> {
    const { inspection } = this
    const pointed = inspection.spot(intent.node)
    const isPassword = intent.verb === 'fill' && (intent.secret === true || pointed.node.details?.password === true)
    const spots = await meantBy(inspection, pointed, intent.verb)
    const element = (await knownElement(inspection, spots, this.page)) ?? (await this.add(spots[0], isPassword))
    const [{ context }, target] = [inspection, this.targetOf(element)]
    if (/^(tap|fill)$/.test(intent.verb) && isChooser(spots[0])) this.chooser = element
    if (!('text' in intent)) return sentenceAbout(intent.verb, target, pointed, context.device)
    if (intent.verb === 'choose') return choosing(intent.text, element)
    if (intent.verb === 'set')
      return { kind: 'when', phrase: 'I set {element} to {text}', given: { element, text: asText(intent.text) } }
    if (intent.text === '') return { kind: 'when', phrase: 'I clear {element}', given: { element } }

    if (isPassword && !target.secret && target.definition) {
      this.draft = inspection.draft(target.definition.page)
      this.draft.markSecret(target.definition.name)
    }
    const isSecret = isPassword || target.secret || conceal(intent.text) !== intent.text
    const text = isSecret ? `\${secret.${this.hide(intent.text, target)}}` : asText(intent.text)
    return { kind: 'when', phrase: 'I fill {element} with {text}', given: { element, text } }
  }

  private async add(spot: Spot, secret: boolean): Promise<string> {
    const draft = (this.draft = this.inspection.draft(this.page))
    return (this.added = `${draft.name}.${await this.inspection.add(draft, spot, { secret })}`)
  }

  private hide(value: string, target: Target): string {
    this.secret = { name: secretNameFor(value, target, this.services), value }
    keepSecret(value)
    return this.secret.name
  }
}

function choosing(words: string, element: string): Sentence {
  return { kind: 'when', phrase: 'I choose {words} from {element}', given: { element, words: asText(words) } }
}

function scrollingTo(element: string): Sentence {
  return { kind: 'when', phrase: 'I scroll to {element}', given: { element } }
}
