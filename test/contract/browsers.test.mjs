// The contract in Firefox and in WebKit, with ALL=1.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { findExecutable } from '../../dist/system/executables.js'
import { unlessAll } from '../harness/slow.mjs'
import { contractSuite, runContract } from './contract.mjs'

/** By reason, the scenarios that neither browser can do. docs/reference/browsers.md must give each reason. */
const inNeither = {
  'it takes DevTools': [
    'Restarting keeps what is stored, and resetting does not',
    'The clipboard',
    'What the app has copied is gone once it has been checked',
    'The place',
    'The locale',
    'Permissions and the network',
    'All that the scenarios above changed was put back',
  ],
  'the driver makes no HTML5 drag': [
    'Of an element',
    'Dragging one element onto another',
    'What is found in pixels takes gestures too',
  ],
}

const browsers = {
  firefox: { driver: 'geckodriver', lacks: inNeither },
  webkit: {
    driver: 'WebKitWebDriver',
    lacks: {
      ...inNeither,
      'the driver has no second finger': ['On an element', 'On the screen'],
      'the driver never lets go of the right button': ['A context menu', 'Tables and context menus in code'],
    },
  },
}

/** What a browser cannot do must not pass. */
const lacking = `@fails @dirty
Feature: What the driver lacks
  Scenario: An HTML5 drag of what was found in pixels
    Fails with: HTML5's drag and drop
    When I open the "touches" page
    And I drag "cardInPixels" onto "bin"
`

/** A new session for each scenario would take minutes. Only those get one that leave a mess or mind one: @dirty. */
const runs = [
  [
    'what must pass passes',
    '(not @fails and not @baselines and not @dirty) or @writes',
    '30s',
    'never',
    '--update-baselines',
  ],
  ['what needs a reset passes', 'not @fails and @dirty', '30s', 'scenario'],
  ['what must fail fails', '@fails and not @baselines and not @dirty', '300ms', 'never'],
  ['what must fail fails, and leaves a mess', '@fails and @dirty', '5s', 'scenario'],
  ['visual checks', '@baselines', '3s', 'never'],
]

for (const [browser, { driver, lacks }] of Object.entries(browsers)) {
  const skip = unlessAll || (!process.env.CI && !findExecutable([driver]) && `it needs ${driver}`)

  test(`the contract in ${browser}`, { skip }, async (t) => {
    const root = contractSuite()
    writeFileSync(join(root, 'features/lacking.feature'), lacking)
    for (const [reason, names] of Object.entries(lacks))
      for (const name of names) await t.test(`${name} (${browser})`, { skip: reason })
    const others = `^(?!(${Object.values(lacks).flat().join('|')})$)`
    for (const [title, tags, timeout, RESET, ...flags] of runs) {
      const options = { root, on: [browser], args: ['--name', others, ...flags], env: { RESET } }
      await t.test(title, (t) => runContract(t, tags, timeout, options))
    }
  })
}
