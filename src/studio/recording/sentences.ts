// Which built-in phrase says an intent, and what goes into its slots.
import { sameText } from '../../core/text'
import { use } from '../../page/abilities'
import type { ScenarioContext } from '../../page/context'
import type { Device } from '../../platform/device'
import { StepFailure } from '../../core/failure'
import type { Target } from '../../suite/locators/references'
import { conceal } from '../../secrets/secrets'
import { screenHasChanged } from '../inspecting/inspection'
import type { Spot } from '../inspecting/snapshot'
import type { NodeVerb, Recorded, ScreenIntent } from './protocol'
import { asText, type Given } from './wording'

export interface Sentence {
  readonly kind: Recorded['kind']
  /** The English one of the table. */
  readonly phrase: string
  readonly given: Given
}

export function sentenceOf(intent: ScreenIntent): Sentence {
  switch (intent.verb) {
    case 'swipe':
      return { kind: 'when', phrase: 'I swipe {direction}', given: { direction: intent.direction } }
    case 'tap at': {
      const point = [intent.x, intent.y].map((share) => `${Math.round(share * 1000) / 10}%`).join(', ')
      return { kind: 'when', phrase: 'I tap at {point}', given: { point } }
    }
    case 'back':
      return { kind: 'when', phrase: 'I go back', given: {} }
    case 'accept':
    case 'dismiss':
      return { kind: 'when', phrase: `I ${intent.verb} the alert`, given: {} }
    case 'enter':
      return { kind: 'when', phrase: 'I press the key {key}', given: { key: 'Enter' } }
    case 'open page':
      return { kind: 'given', phrase: 'I open the {destination} page', given: { destination: intent.text } }
    case 'open address':
      return { kind: 'given', phrase: 'I open {address}', given: { address: shown(intent.text) } }
    case 'on page':
      return { kind: 'then', phrase: 'I am on the {page} page', given: { page: intent.text } }
  }
}

export async function sentenceForTab(id: string, context: ScenarioContext): Promise<Sentence> {
  const tabs = await use(context, 'tabs')
  const [tab, unvisited] = [
    tabs.find((each) => each.id === id),
    tabs.filter((each) => !context.visitedTabs?.has(each.id)),
  ]
  if (!tab) throw new StepFailure('That tab has closed.')
  if (unvisited.length === 1 && unvisited[0] === tab)
    return { kind: 'when', phrase: 'I switch to the new tab', given: {} }
  const hasOwnTitle = tab.title !== '' && tabs.every((other) => other === tab || !sameText(other.title, tab.title))
  // The host may be another on the next run.
  const words = hasOwnTitle && !tab.url.endsWith(tab.title) ? tab.title : tab.url.replace(/^\w+:\/\/[^/]*/, '')
  return { kind: 'when', phrase: 'I switch to the tab {words}', given: { words: shown(words) } }
}

/** A check says what holds now, read in the way that its step will read it. */
export async function sentenceAbout(verb: NodeVerb, target: Target, { node }: Spot, device: Device): Promise<Sentence> {
  const given = { element: target.name }
  const checked = node.details?.checked
  if (verb === 'tap' && checked !== undefined && !/radio/i.test(`${node.type} ${node.role}`))
    return { kind: 'when', phrase: checked ? 'I uncheck {element}' : 'I check {element}', given }
  if (verb in touches) return { kind: 'when', phrase: touches[verb as keyof typeof touches], given }
  if (verb === 'see') return { kind: 'then', phrase: 'I see {element}', given }
  if (verb === 'is checked') return { kind: 'then', phrase: `{element} is ${checked ? '' : 'not '}checked`, given }

  const [match] = (await device.look(target, 'read')).matches
  if (!match) throw screenHasChanged()
  if (verb === 'is enabled') return { kind: 'then', phrase: `{element} is ${match.enabled ? 'en' : 'dis'}abled`, given }
  if (target.secret || node.details?.password)
    throw new StepFailure(`${target.name} holds a secret, which a check would write into the feature.`)
  const text = verb === 'has text' ? (await match.text()).replace(/\s+/g, ' ').trim() : await match.value()
  if (text === undefined) throw new StepFailure(`${target.name} holds no value. Check its text instead.`)
  const phrase = `{element} has the ${verb === 'has text' ? 'text' : 'value'} {text}`
  return { kind: 'then', phrase, given: { ...given, text: shown(text) } }
}

const touches = {
  tap: 'I tap {element}',
  'double tap': 'I double tap {element}',
  'long press': 'I long press {element}',
  'right click': 'I right click {element}',
  hover: 'I hover over {element}',
  'scroll to': 'I scroll to {element}',
}

function shown(text: string): string {
  if (conceal(text) === text) return asText(text)
  throw new StepFailure('That text holds a secret, which the step would write into the feature.')
}
