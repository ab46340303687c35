// What keeps repair from trying a locator at all.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { repair } from '../../dist/tools/repair/repair.js'

test('an element that a scenario wants gone is left alone', async () => {
  const failure = { status: 'failed', platform: 'web', element: 'shop.banner' }
  const mend = { page: 'shop', element: 'banner', platform: 'web', locators: ['{ id: notice }'] }
  const drafts = { changes: [], has: () => false, with: () => assert.fail('It was tried.') }
  const { left } = await repair(drafts, [
    { ...failure, mend },
    { ...failure, code: 'present' },
  ])
  assert.match(left.join(), /^shop\.banner \(web\): A scenario failed because it was still there/)
})
