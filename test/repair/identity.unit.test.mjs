// Which node may be taken for a lost element, and which never.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { identify } from '../../dist/platform/nearest/identity.js'
import { digestOfPeers } from '../../dist/platform/nearest/peers.js'

/** A button is written as "Label" or "Label#id". The first of `then` is the element. */
function identified(then, now) {
  const button = (written) => {
    const [text, id] = written.split('#')
    return { type: 'button', text, id, visible: true, clickable: true, children: [], written }
  }
  const all = then.map(button)
  const screen = { type: 'body', visible: true, clickable: false, children: now.map(button) }
  return identify(screen, all[0], digestOfPeers(all[0], all)).node?.written
}

for (const [title, then, now, expected] of [
  ['a new id', ['Order#buy', 'Help'], ['Help', 'Order#a7'], 'Order#a7'],
  ['new words under the same id', ['Order#buy'], ['Order now#buy'], 'Order now#buy'],
  ['a synonym', ['Log in', 'Help'], ['Sign in', 'Help'], 'Sign in'],
  ['a row that shares its id', ['Wi-Fi#title', 'Sound#title'], ['Sound#title', 'WiFi#title'], 'WiFi#title'],
  ['not a neighbour', ['Keyboard', 'Keyboards'], ['Keyboards']],
  ['not a twin', ['Delete#first', 'Delete#second'], ['Delete#second']],
  ['not the last row of a list', ['Wi-Fi#title', 'Sound#title'], ['Sound#title']],
  ['not its opposite', ['Order'], ['Cancel order']],
  ['not its opposite under the same id', ['Order#buy'], ['Cancel order#buy']],
  ['not a longer label', ['Order'], ['Order history']],
  ['not a label with another verb', ['Green tea order'], ['Share green tea order']],
  ['not a label with a word exchanged', ['Add new user account'], ['Add new admin account']],
  ['not one whose id and words have both changed', ['Save draft#save'], ['Save draft copy#copy']],
  ['not one of two', ['Order#buy'], ['Order#top', 'Order#bottom']],
])
  test(title, () => assert.equal(identified(then, now), expected))
