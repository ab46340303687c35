// The built-in steps. This one table gives their patterns, what `check` verifies of them, and their list in the docs.
import { fill, scrollTo, tap, type } from '../page/actions'
import { expectLikeness, expectText, expectValue, expectVisible } from '../page/checks'
import { expectPage, openPage, runMethod } from '../page/navigation'
import type { Scene } from '../page/scene'
import type { MethodDefinition, PageDefinition } from '../suite/model'
import { type Target, textTarget } from '../suite/references'

/** What each `{slot}` of a phrase holds once it is resolved. */
export interface Slots {
  readonly element: Target
  /** A page to go to, which needs an `open:` address. */
  readonly destination: PageDefinition
  /** A page to confirm, which needs `ready:` elements. */
  readonly page: PageDefinition
  readonly address: string
  readonly text: string
  /** Text to look for, which cannot be empty. */
  readonly words: string
  readonly method: MethodDefinition
  readonly values: readonly string[]
  /** The name of a baseline. */
  readonly baseline: string
  readonly elements: readonly Target[]
}

export interface BuiltInStep {
  /** Its spellings. All have the same slots, except that a list (`{values}`, `{elements}`) may be left out. */
  readonly phrases: readonly [string, ...string[]]
  readonly meaning: string
  run(scene: Scene, slots: Slots): Promise<void>
}

export const vocabulary: readonly BuiltInStep[] = [
  {
    phrases: ['I open the {destination} page'],
    meaning: "Goes to the page's `open:` address, and waits for its `ready:` elements.",
    run: (scene, { destination }) => openPage(scene, destination),
  },
  {
    phrases: ['I open {address}'],
    meaning: 'Goes to a URL, to a path under `baseUrl`, or on a phone to a deep link.',
    run(scene, { address }) {
      scene.currentPage = undefined
      return scene.device.open(address)
    },
  },
  {
    phrases: ['I am on the {page} page'],
    meaning: "Waits for the page's `ready:` elements.",
    run: (scene, { page }) => expectPage(scene, page),
  },
  {
    phrases: ['I tap {element}', 'I click {element}'],
    meaning: 'Taps or clicks it once.',
    run: (scene, { element }) => tap(scene, element),
  },
  {
    phrases: ['I tap the text {words}', 'I click the text {words}'],
    meaning: 'Taps the one element whose whole text this is.',
    run: (scene, { words }) => tap(scene, textTarget('text', words)),
  },
  {
    phrases: ['I fill {element} with {text}'],
    meaning: 'Replaces its value.',
    run: (scene, { element, text }) => fill(scene, element, text),
  },
  {
    phrases: ['I type {text} into {element}'],
    meaning: 'Adds to its value, key by key.',
    run: (scene, { element, text }) => type(scene, element, text),
  },
  {
    phrases: ['I scroll to {element}'],
    meaning: 'Scrolls until it is in view, searching a long list in both directions.',
    run: (scene, { element }) => scrollTo(scene, element),
  },
  {
    phrases: ['I do {method} with {values}', 'I do {method}'],
    meaning: "Runs one of a page's `methods:`.",
    run: (scene, { method, values }) => runMethod(scene, method, values),
  },
  {
    phrases: ['I see {element}'],
    meaning: 'Waits until at least one match is visible.',
    run: (scene, { element }) => expectVisible(scene, element),
  },
  {
    phrases: ['I do not see {element}'],
    meaning: 'Waits until no match is visible.',
    run: (scene, { element }) => expectVisible(scene, element, false),
  },
  {
    phrases: ['I see the text {words}'],
    meaning: 'Waits until these whole words are anywhere on the screen, outside text fields.',
    run: (scene, { words }) => expectVisible(scene, textTarget('words', words)),
  },
  {
    phrases: ['I do not see the text {words}'],
    meaning: 'Waits until they are not.',
    run: (scene, { words }) => expectVisible(scene, textTarget('words', words), false),
  },
  {
    phrases: ['I see the toast {words}'],
    meaning: 'Waits for an Android toast with these words, or for a snackbar or banner with them.',
    run: (scene, { words }) => expectVisible(scene, textTarget('toast', words)),
  },
  {
    phrases: ['{element} has the text {text}'],
    meaning: 'Waits until its whole text reads the same.',
    run: (scene, { element, text }) => expectText(scene, element, text, 'reads'),
  },
  {
    phrases: ['{element} contains the text {words}'],
    meaning: 'Waits until a part of its text reads the same.',
    run: (scene, { element, words }) => expectText(scene, element, words, 'contains'),
  },
  {
    phrases: ['{element} has exactly the text {text}'],
    meaning: 'Waits until its text is the same, code point by code point.',
    run: (scene, { element, text }) => expectText(scene, element, text, 'exact'),
  },
  {
    phrases: ['{element} has the value {text}'],
    meaning: "Waits until the field's value reads the same. A hint is no value.",
    run: (scene, { element, text }) => expectValue(scene, element, text),
  },
  {
    phrases: ['I read {words} on the screen'],
    meaning: 'Waits until these words can be read in a screenshot, as on a canvas.',
    run: (scene, { words }) => expectVisible(scene, textTarget('ocr', words)),
  },
  {
    phrases: ['I do not read {words} on the screen'],
    meaning: 'Waits until they cannot.',
    run: (scene, { words }) => expectVisible(scene, textTarget('ocr', words), false),
  },
  {
    phrases: ['the screen looks like {baseline}', 'the screen looks like {baseline} ignoring {elements}'],
    meaning: 'Waits until the screen has settled and matches that baseline.',
    run: (scene, { baseline, elements }) => expectLikeness(scene, { name: baseline, masks: elements }),
  },
  {
    phrases: ['{element} looks like {baseline}', '{element} looks like {baseline} ignoring {elements}'],
    meaning: 'The same for one element.',
    run: (scene, { element, baseline, elements }) =>
      expectLikeness(scene, { name: baseline, element, masks: elements }),
  },
]
