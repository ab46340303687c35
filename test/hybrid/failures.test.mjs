// The contract's hybrid screen when things go wrong, through real Appium and real chromedriver.
import assert from 'node:assert/strict'
import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { suite } from '../contract/contract.mjs'
import { unlessAll } from '../harness/slow.mjs'
import { allureResults, makeSuite, trellis } from '../harness/suite.mjs'
import { appOf } from '../phone/app-of.mjs'

const skip = unlessAll

test('pop-ups, hidden web views, lost locators, crashes and a dead chromedriver', { skip }, async () => {
  const ofContract = (file) => readFileSync(join(suite, file), 'utf8')
  const root = makeSuite(join(import.meta.dirname, 'failures'), {
    'app.json': JSON.stringify(appOf(join(suite, '../app'))),
    'locators/hybrid.yaml': ofContract('locators/hybrid.yaml'),
    'profiles/android.yaml': ofContract('profiles/android.yaml').replace(
      /(?<=chromedriverExecutable: ).*/,
      '${suite.root}/chromedriver',
    ),
    chromedriver: '#!/bin/sh\necho $$ > "$0.pid"\nexec chromedriver "$@"\n',
  })
  chmodSync(join(root, 'chromedriver'), 0o755)
  const { output } = await trellis(root, ['run'], { TIMEOUT: '30s' })
  const results = allureResults(root)
  assert.deepEqual(
    results.map(({ status }) => status),
    ['passed', 'failed', 'failed', 'broken', 'broken', 'broken'],
    output,
  )
  const [, lost, crashed, dead] = results.map(({ statusDetails }) => statusDetails.message)
  assert.match(lost, /Try\n.*android: \{ .*Order.*, context: webview/)
  assert.match(crashed, /is not running.*\nSo Trellis cannot tell/)
  assert.match(dead, /The session was lost/)
})
