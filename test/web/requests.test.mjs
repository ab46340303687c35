// How many requests each kind of step costs on each path, as --verbose prints them.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'

const [script, actions] = ['execute/sync', 'actions']
const [evaluate, mouse, key] = ['Runtime.evaluate', 'Input.dispatchMouseEvent', 'Input.dispatchKeyEvent']

/** A step, its requests over the socket, and those through WebDriver. Input events are sent without waiting. */
const costs = [
  ['I open "/"', ['Page.navigate'], ['url']],
  ['I see "name"', [evaluate], [script]],
  // The first action on a page asks whether scripts are still on their way.
  [
    'I clear "name"',
    [evaluate, 'Page.getResourceTree', evaluate],
    [script, 'chromium/send_command_and_get_result', script],
  ],
  ['I fill "name" with "ab"', [evaluate, key, key, key, key, evaluate], [script, actions, script]],
  ['I tap "save"', [evaluate, mouse, mouse, mouse, evaluate], [script, actions, script]],
  ['"name" has the value "ab"', [evaluate], [script]],
  ['I see the text "Save"', [evaluate], [script]],
  ['I double click "save"', [evaluate, mouse, mouse, mouse, mouse, mouse, evaluate], [script, actions, script]],
  [
    'I check "box"',
    [evaluate, evaluate, mouse, mouse, mouse, evaluate, evaluate],
    [script, script, actions, script, script],
  ],
  // The suite has an interruption, which is looked for in the same request.
  ['I do not see the text "Error"', [evaluate, evaluate], [script, script]],
]

for (const [column, path] of ['the DevTools socket', 'plain WebDriver'].entries()) {
  test(`requests over ${path}`, async () => {
    const site = await serve({ '/': '<input id=name><button id=save>Save</button><input id=box type=checkbox>' })
    const root = makeSuite({
      'profiles/web.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: 60s\ncapabilities: { trellis:devtools: ${column === 0} }`,
      'locators/form.yaml': 'elements:\n  name: { id: name }\n  save: { id: save }\n  box: { id: box }',
      'locators/offer.yaml': 'ready: close\nelements: { close: { id: close } }\ndismiss: [I tap "close"]',
      'step-definitions/a.cjs': `require('trellis-bdd').When('mark', () => console.error('mark'))`,
      'features/a.feature': `Feature: A
  Scenario: Steps
${costs.map(([step]) => `    * mark\n    * ${step}\n`).join('')}    * mark
  Scenario: After a reset
    * mark`,
    })
    const { code, stderr, output } = await trellis(root, ['run', '--verbose'])
    assert.equal(code, 0, output)
    const spans = stderr
      .split(/^mark$/m)
      .map((span) =>
        [...span.matchAll(/^ {2}\w+ \d+ms +(?:DevTools |\w+ \/session\/\w+\/)(\S+)/gm)].map(([, what]) => what),
      )
    assert.deepEqual(
      costs.map(([step], index) => [step, spans[index + 1]]),
      costs.map(([step, ...paths]) => [step, paths[column]]),
    )
    assert.equal(spans[costs.length + 1].length, [9, 11][column], `The reset:\n${stderr}`)
  })
}
