// A busy Chromium now and then sends two frames in the wrong order. A stand-in for its tab does so every time.
import assert from 'node:assert/strict'
import { EventEmitter } from 'node:events'
import { test } from 'node:test'
import { screencast } from '../../dist/platform/web/evidence/recording.js'

test('a frame that arrives after a newer one does not take its place in the video', async () => {
  let send
  const tab = {
    send: async () => ({}),
    on(event, listener) {
      send = (picture, timestamp) => listener({ data: btoa(picture), sessionId: 1, metadata: { timestamp } })
      return () => {}
    },
  }
  const recording = await screencast(new EventEmitter(), { tab: async () => tab, watchTabs: () => () => {} })
  send('the page', 10.2)
  send('blank', 10.1)
  const frames = await recording.finish()
  assert.deepEqual(
    frames.map(({ picture }) => String(picture)),
    ['the page'],
  )
})
