// Turns one intent into a step, runs that very step, and then keeps the element and the secret that it needed.
import { wordsOf } from '../../platform/nearest/words'
import { runPhrase } from '../../steps/resolving'
import type { Language } from '../../steps/slots'
import { Memory } from '../../suite/data'
import { findTarget, type Target } from '../../suite/locators/references'
import { conceal, keepSecret } from '../../secrets/secrets'
import type { Inspection } from '../inspecting/inspection'
import type { PageDraft } from '../inspecting/page-draft'
import type { Spot } from '../inspecting/snapshot'
import type { TypedSecrets } from '../typed-secrets'
import { knownElement, meantBy } from './elements'
import type { Intent, NodeIntent, Recorded } from './protocol'
import { type Sentence, sentenceAbout, sentenceOf } from './sentences'
import { asText, wordStep } from './wording'

export class Take {
  private draft?: PageDraft
  private added?: string
  private secret?: { readonly name: string; readonly value: string }

  constructor(
    private readonly inspection: Inspection,
    private readonly secrets: TypedSecrets,
    private readonly page: string,
  ) {}

  async run(intent: Intent, language: Language): Promise<Recorded> {
    const { phrase, given, kind } = 'node' in intent ? await this.about(intent) : sentenceOf(intent)
    const { text, use } = wordStep(phrase, given, language)
    const { context } = this.inspection
    // The only data in a recorded step is its secret, which becomes a variable once the step has passed.
    const memory = Object.assign(new Memory(), { recall: () => this.secret?.value ?? '' })
    await runPhrase(use, { ...context, memory, pages: this.draft?.pages ?? context.pages })
    return { text, kind, added: this.added, secret: this.secret?.name }
  }

  keep(): void {
    this.draft?.write()
    if (this.secret) this.secrets.set(this.secret.name, this.secret.value)
  }

  private async about(intent: NodeIntent): Promise<Sentence> {
    const { inspection } = this
    const pointed = inspection.spot(intent.node)
    const isPassword = intent.verb === 'fill' && (intent.secret === true || pointed.node.details?.password === true)
    const spots = await meantBy(inspection, pointed, intent.verb)
    const element = (await knownElement(inspection, spots, this.page)) ?? (await this.add(spots[0], isPassword))
    const { context } = inspection
    const target = findTarget(element, {
      pages: this.draft?.pages ?? context.pages,
      platform: context.profile.platform,
      near: [],
    })
    if (!('text' in intent)) return sentenceAbout(intent.verb, target, pointed, context.device)
    if (intent.verb === 'choose')
      return { kind: 'when', phrase: 'I choose {words} from {element}', given: { element, words: asText(intent.text) } }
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

  /** Gives the variable's name, such as LOGIN_PASSWORD. Another value for the same field gets another variable. */
  private hide(value: string, { definition }: Target): string {
    const words = new Set(wordsOf(`${definition?.page} ${definition?.name}`))
    const spelt = [...words].join('_').toUpperCase()
    const base = /^[A-Z]\w*$/.test(spelt) ? spelt : 'PASSWORD'
    let name = base
    for (let count = 2; (this.secrets.get(name) ?? value) !== value; count++) name = `${base}_${count}`
    this.secret = { name, value }
    keepSecret(value)
    return name
  }
}
