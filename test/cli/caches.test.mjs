// A cache may make a start faster, and never different.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeSuite, trellis } from '../harness/suite.mjs'

test('check loads no compiler for code that it has seen, and notices a new page class', async () => {
  const root = makeSuite({
    'profiles/web.yaml': 'platform: web',
    'locators/home.yaml': 'elements:\n  go: { id: go }\n',
    'features/a.feature': 'Feature: A\n  Scenario: A\n    When I leave\n',
    'step-definitions/a.ts':
      "import { When } from 'trellis-bdd'\nWhen('I leave', async function () { await this.pages.home.leave() })",
    'pages/web/.keep': '',
    'spy.js': `process.on('exit', () => console.log('compiler:', Object.keys(require.cache).some((file) => file.endsWith('typescript.js'))))`,
  })
  const check = async () => (await trellis(root, ['check'], { NODE_OPTIONS: '--require ./spy.js' })).output
  assert.match(await check(), /has no method "leave"[^]*compiler: true/)
  assert.match(await check(), /has no method "leave"[^]*compiler: false/)
  writeFileSync(
    join(root, 'pages/web/home.ts'),
    "import { Page } from 'trellis-bdd'\nexport default class extends Page { async leave() { await this.elements.gone.tap() } }",
  )
  assert.match(await check(), /pages\/web\/home.ts:2:[^]*no element "gone"/)
})
