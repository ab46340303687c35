// What a trace leaves out: secrets in pictures, and screens past its size limit.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { PNG } from 'pngjs'
import { traceLimit } from '../../dist/core/trace.js'
import { Recorder } from '../../dist/evidence/recorder.js'
import { concealedPicture } from '../../dist/report/traces/concealing.js'
import { keepSecret } from '../../dist/secrets/secrets.js'

const node = (x, facts, details) => ({
  ...{ type: 'field', visible: true, clickable: true, children: [], ...facts },
  details: { rect: { x, y: 0, width: 10, height: 10 }, attributes: {}, ...details },
})

test('a picture is grey where a password, a secret or a web view that got text is, at any pixel ratio', () => {
  keepSecret('open-sesame')
  const image = new PNG({ width: 80, height: 20 })
  image.data.fill(255)
  const children = [
    node(0, { text: 'Hello' }),
    node(10, { text: '••x' }, { password: true }),
    node(20, { text: 'Your code is open-sesame' }),
    node(30, { type: 'android.webkit.WebView' }),
  ]
  const shades = (hidesFrames) => {
    const picture = PNG.sync.write(image).toString('base64')
    const shown = concealedPicture(picture, { ...node(0), children }, { width: 40, hidesFrames })
    const { data } = PNG.sync.read(Buffer.from(shown, 'base64'))
    return [19, 20, 59, 60].map((x) => data[4 * (19 * 80 + x)])
  }
  assert.deepEqual(shades(false), [255, 128, 128, 255])
  assert.deepEqual(shades(true), [255, 128, 128, 128])
})

test('past the size limit the earliest screens are dropped, and every step stays', async () => {
  let shots = 0
  const device = {
    screen: async () => node(0),
    screenshot: async () => Buffer.alloc(traceLimit / 5, shots++),
    surface: { width: async () => undefined },
  }
  const context = { device, profile: { name: 'phone', platform: 'android' }, backEnd: {} }
  const recorder = new Recorder({})
  recorder.follow(undefined, context)
  for (let step = 0; step < 5; step++) await recorder.endStep(context, [], false)
  const { steps, moments, contents } = recorder.recording
  assert.equal(steps.length, 5)
  assert.deepEqual(
    moments.map(({ picture }) => contents[picture] !== null),
    [false, false, true, true, true],
  )
})
