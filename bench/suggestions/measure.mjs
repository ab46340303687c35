// Makes seeded changes to the real page sources, and records what Trellis suggests after each.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { DOMParser, XMLSerializer } from '@xmldom/xmldom'
import { androidScreen } from '../../dist/platform/android/screen.js'
import { iosScreen } from '../../dist/platform/ios/screen.js'
import { nearest } from '../../dist/platform/nearest/index.js'
import { changes } from './changes.mjs'
import { Source } from './source.mjs'

export const screensFolder = fileURLToPath(new URL('../../../shared/outside/screens', import.meta.url))

export const tuning = {
  seed: 1,
  screens: ['android-alarm', 'android-languages', 'android-not-responding', 'android-settings', 'ios-keyboards'],
}

export const secondHalf = {
  seed: 2,
  screens: ['android-date-ja', 'android-network', 'android-security', 'ios-calendar-ja', 'ios-settings'],
}

/** Each trial with its suggestions, and the `place` of the right one among them: 0 for first, -1 for none. */
export function measure(set, each, { seenBefore = false } = {}) {
  return trials(set, each).map((trial) => {
    const suggestions = nearest(trial.screen, { ...trial.lost, before: seenBefore ? trial.before : undefined })
    return { ...trial, suggestions, place: suggestions.findIndex(({ node }) => trial.right.includes(node)) }
  })
}

/** `each` of every kind of change, taking the screens in turn. */
export function trials({ seed, screens, folder = screensFolder }, each) {
  const pick = dice(seed)
  const sources = screens.map((name) => [name, readFileSync(join(folder, `${name}.xml`), 'utf8')])
  return Object.keys(changes).flatMap((kind) =>
    Array.from({ length: each }, (_, turn) => trial(kind, ...sources[turn % sources.length], pick)).flat(),
  )
}

/** None if the screen has no element that this kind of change suits. */
function trial(kind, screenName, xml, pick) {
  const platform = screenName.split('-')[0]
  for (let attempt = 0; attempt < 200; attempt++) {
    const source = new Source(new DOMParser().parseFromString(xml, 'text/xml'), platform, pick)
    const original = source.all()
    const change = changes[kind](source)
    if (!change || source.stillMatches(change)) continue
    const { target, how, strategy, value } = change
    const read = platform === 'ios' ? iosScreen : androidScreen
    const screen = read(new XMLSerializer().serializeToString(source.document))
    const before = portraitOf(flatten(read(xml))[original.indexOf(target)])
    const elements = source.all()
    const right = flatten(screen).filter((_, at) => source.isSame(elements[at], target))
    const now = `${source.id(target)} "${source.label(target)}"`
    const peers = flatten(read(xml))
      .filter(({ type }) => type === before.type)
      .map(portraitOf)
    return {
      kind,
      how,
      screen,
      peers,
      lost: { platform, element: source.element, strategy, value },
      right,
      now,
      before,
    }
  }
  return []
}

/** What a passing run would have noted: never what a field holds. */
function portraitOf({ type, id, accessibility, text }) {
  return {
    type,
    id,
    accessibility,
    text: /EditText|Field|TextView$/.test(type) && type !== 'android.widget.TextView' ? undefined : text,
  }
}

function flatten(node) {
  return [node, ...node.children.flatMap(flatten)]
}

/** The Lehmer generator. Its first throws follow the seed too closely, so the seed is spread out. */
export function dice(seed) {
  let state = (seed * 1_000_000_007) % 2_147_483_647
  return (choices) => {
    state = (state * 48_271) % 2_147_483_647
    return choices[Math.floor((state / 2_147_483_647) * choices.length)]
  }
}
