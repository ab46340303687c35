// Suggestions for a locator that stopped matching, on small screens of each platform.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { load } from 'js-yaml'
import { androidScreen } from '../../dist/platform/android/screen.js'
import { iosScreen } from '../../dist/platform/ios/screen.js'
import { nearest } from '../../dist/platform/nearest/index.js'
import { locatorsFor } from '../../dist/platform/nearest/locators.js'
import { strategies } from '../../dist/suite/locators/strategies.js'

const node = (type, fields = {}, ...children) => ({ type, visible: true, clickable: false, children, ...fields })

const android = androidScreen(`<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>
<hierarchy class="hierarchy">
  <a class="android.widget.EditText" resource-id="shop:id/user_email" text="Email" hint="Email" clickable="true"/>
  <a class="android.widget.EditText" resource-id="shop:id/pin_code" text="s3cret" clickable="true"/>
  <a class="android.widget.Button" resource-id="shop:id/sign_in_button" text="Log in" clickable="true"/>
  <a class="android.widget.Button" resource-id="shop:id/checkout" text="Check out" displayed="false"/>
  <a class="android.widget.Button" resource-id="legalNotice" text=""/>
  <a class="android.widget.TextView" resource-id="android:id/title" text="修改登录密码"/>
  <a class="android.widget.LinearLayout" clickable="true">
    <a class="android.widget.TextView" resource-id="android:id/title" text="Wi‑Fi &amp; data"/>
    <a class="android.widget.Switch" resource-id="android:id/widget" clickable="true"/>
  </a>
  <a class="android.widget.LinearLayout" clickable="true">
    <a class="android.widget.TextView" resource-id="android:id/title" text="Airplane mode"/>
    <a class="android.widget.Switch" resource-id="android:id/widget" clickable="true"/>
  </a>
</hierarchy>`)

const ios = iosScreen(`<AppiumAUT>
  <XCUIElementTypeCell name="Smart Punctuation" label="Smart Punctuation" visible="true">
    <XCUIElementTypeStaticText name="Smart Punctuation" label="Smart Punctuation" visible="true"/>
    <XCUIElementTypeSwitch name="Smart Punctuation" label="Smart Punctuation" value="1" visible="true"/>
  </XCUIElementTypeCell>
  <XCUIElementTypeStaticText name="total_price" value="12 €" visible="true"/>
  <XCUIElementTypeButton name="Smart Punctuation" label="Smart Punctuation" visible="false"/>
  <XCUIElementTypeTextField placeholderValue="Coupon code" visible="true"/>
</AppiumAUT>`)

const web = node(
  'body',
  {},
  node('button', { id: ':r1:', role: 'button', accessibility: 'Place order', text: 'Place order', clickable: true }),
  node('input', { fieldName: 'postal_code', clickable: true }),
  node('div', { id: 'total', testId: 'cart-total', text: '12' }),
  node('div', { classes: ['css-1x9fk2', 'cookie-banner'] }),
)

const screens = { android, ios, web }
const suggest = (platform, strategy, value, element = 'thing', more = {}) =>
  nearest(screens[platform], { platform, element, strategy, value, appPackage: 'shop', ...more })

test('describes the nearest node and gives the line to paste', () => {
  const [first, ...others] = suggest('android', 'id', 'login_button', 'submit')
  assert.deepEqual([first.description, first.locator, others], ['the Button "Log in"', '{ id: sign_in_button }', []])
})

test('takes clues from every dialect and from the name', () => {
  const beside = '//*[@text="Airplane mode"]/following-sibling::android.widget.Switch'
  for (const [platform, strategy, value, locator, element, more] of [
    ['android', 'id', 'etEmail', '{ id: user_email }'],
    ['android', 'testId', 'legal-notice', '{ testId: legalNotice }'],
    ['android', 'id', 'x1', '{ text: Airplane mode }', 'airplaneMode'],
    ['android', 'text', 'WiFi and data', '{ text: "Wi‑Fi & data" }'],
    ['android', 'text', '修改密码', '{ text: 修改登录密码 }'],
    ['android', 'xpath', beside, '{ id: android:id/widget, index: 1 }'],
    ['android', 'uiautomator', 'new UiSelector().resourceIdMatches(".*:id/btnLogin")', '{ id: sign_in_button }'],
    ['android', 'selector', '~Log-in', '{ id: sign_in_button }'],
    ['ios', 'text', 'Punctuation', '{ accessibility: Smart Punctuation }'],
    ['ios', 'id', 'priceTotal', '{ accessibility: total_price }'],
    [
      'ios',
      'predicate',
      'value BEGINSWITH[c] "coupon"',
      `{ predicate: 'type == "XCUIElementTypeTextField" AND placeholderValue == "Coupon code"' }`,
    ],
    [
      'ios',
      'classChain',
      '**/XCUIElementTypeSwitch[`label == "Punctuation"`]',
      `{ predicate: 'type == "XCUIElementTypeSwitch" AND name == "Smart Punctuation"' }`,
    ],
    ['web', 'role', 'button', '{ role: button, name: Place order }', 'thing', { name: 'Place your order' }],
    ['web', 'selector', 'button=Order', '{ role: button, name: Place order }'],
    ['web', 'css', 'form > input[name=postalCode]', `{ css: 'input[name="postal_code"]' }`],
    ['web', 'css', 'main #cartTotal', '{ testId: cart-total }'],
    ['web', 'css', '.cookies__banner', '{ css: div.cookie-banner }'],
  ])
    assert.equal(suggest(platform, strategy, value, element, more)[0]?.locator, locator, value)
})

test('suggests nothing when nothing visible is like it', () => {
  for (const value of ['forgot_button', 'checkout', 'dark_mode']) assert.deepEqual(suggest('android', 'id', value), [])
})

test('suggests nothing when only its neighbours are left', () => {
  const tabs = node('body', {}, ...['inbox', 'drafts'].map((name) => node('a', { id: `mail-folder-tab-${name}` })))
  assert.deepEqual(nearest(tabs, { platform: 'web', element: 'x', strategy: 'id', value: 'mail-folder-tab-2' }), [])
})

test('never shows what was typed into a field', () => {
  const [{ node: field, description }] = suggest('android', 'id', 'pin')
  assert.equal(description, 'the EditText with the id "pin_code"')
  assert.doesNotMatch(locatorsFor(android, field, 'android').join(), /s3cret/)
})

test('ranks the locators of a node', () => {
  const fields = { accessibility: 'Save', id: 'shop:id/action', text: 'no' }
  const screen = node(
    'root',
    {},
    node('B', { ...fields, visible: false }),
    node('B', { id: fields.id }),
    node('B', fields),
  )
  assert.deepEqual(locatorsFor(screen, screen.children[2], 'android', 'shop'), [
    '{ accessibility: Save }',
    '{ text: "no" }',
    '{ id: action, index: 1 }',
    `{ xpath: '//*[@class="B"][@text="no"]' }`,
    `{ xpath: '//*[@class="B"]', index: 1 }`,
  ])
})

test('does not write text that would be read as a parameter', () => {
  const only = node('p', { text: 'Hello {name}' })
  assert.deepEqual(locatorsFor(only, only, 'web'), ['{ css: p }'])
})

const anyText = fc.oneof(
  fc.string({ unit: 'binary', minLength: 1 }),
  fc.string({ unit: fc.constantFrom(...`ab :#,'"\\[]-&!\n\u00a0`), minLength: 1 }),
)

test('any value comes back from the YAML unchanged', () => {
  const survives = (accessibility) => {
    fc.pre(!accessibility.includes('{'))
    const only = node('B', { accessibility })
    assert.deepEqual(load(locatorsFor(only, only, 'android')[0]), { accessibility })
  }
  fc.assert(fc.property(anyText, survives), { seed: 1, numRuns: 2000 })
})

test('any lost locator gives at most three suggestions', () => {
  const given = [fc.constantFrom('android', 'ios', 'web'), fc.constantFrom(...strategies, 'selector'), anyText, anyText]
  fc.assert(
    fc.property(...given, (...lost) => suggest(...lost).length <= 3),
    { seed: 1, numRuns: 500 },
  )
  const rows = node('ul', {}, ...Array.from({ length: 9 }, () => node('li', { id: 'order_row' })))
  assert.equal(nearest(rows, { platform: 'web', element: 'x', strategy: 'id', value: 'orderRow' }).length, 3)
})
