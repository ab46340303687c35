// Holds what src/platform/ios sends, and says it can do, against the installed driver and its own code.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import ts from 'typescript'
import { ios } from '../../dist/platform/ios/index.js'
import { executeMethodMap } from '../../node_modules/appium-xcuitest-driver/build/lib/execute-method-map.js'
import { repository } from '../harness/suite.mjs'

const folder = join(repository, 'src/platform/ios')

test("each mobile: command and its arguments are in the driver's map", () => {
  const calls = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap(callsIn)
  assert.ok(calls.length > 40, `Only ${calls.length} calls were found.`)
  for (const { at, command, names } of calls) {
    const method = executeMethodMap[`mobile: ${command}`]
    assert.ok(method, `${at}: the driver has no "mobile: ${command}"`)
    const { required = [], optional = [] } = method.params ?? {}
    const unknown = names.filter((name) => !required.includes(name) && !optional.includes(name))
    const missing = required.filter((name) => !names.includes(name))
    assert.deepEqual({ at, unknown, missing }, { at, unknown: [], missing: [] })
  }
})

test('the table of support lists just what the device and its elements can do', async () => {
  const source =
    '<XCUIElementTypeApplication visible="true"><XCUIElementTypeButton visible="true"/></XCUIElementTypeApplication>'
  const device = ios.device({ capabilities: {}, on() {}, executeScript: async () => source }, {}, {})
  const [match] = (await device.look({ strategy: 'class', value: 'Button', values: {} }, 'see')).matches
  const basics = ['rect', 'text', 'value', 'tap', 'fill', 'type']
  const ofElements = Object.keys(match).filter((name) => typeof match[name] === 'function' && !basics.includes(name))
  assert.deepEqual([...Object.keys(device.abilities), ...ofElements].sort(), Object.keys(ios.support).sort())
})

test("a profile for an iPhone is told what needs a simulator, or the app's file", () => {
  const cause = (ability, capabilities, devices = 1) => ios.abilityProblem(ability, { capabilities, devices })?.cause
  const [simulator, iPhone] = ['6F1C2A3B-0000-4000-8000-0123456789AB', '00008110-000A1B2C3D4E5F60']
  assert.equal(cause('shake', { deviceName: 'iPhone 15', app: 'Shop.app' }), undefined)
  assert.equal(cause('setPermission', { udid: simulator }), undefined)
  assert.match(cause('shake', { 'appium:udid': iPhone }), /Only a simulator/)
  assert.match(cause('setPermission', { app: 'Shop.ipa' }), /only on a simulator/)
  assert.match(cause('shake', {}, [{ udid: simulator }, { udid: iPhone }]), /Only a simulator/)
  assert.match(cause('appStrings', { bundleId: 'a.b' }), /from its file/)
  assert.equal(cause('appStrings', { app: 'Shop.app' }), undefined)
  assert.equal(cause('rotate', { udid: iPhone }), undefined)
})

test('only the keys of the keyboard on the screen are taken', () => {
  const taken = (key, ...modifiers) => ios.keyProblem({ key, modifiers }) === undefined
  for (const key of ['Enter', 'Backspace', 'Space', 'a', 'A', '语']) assert.ok(taken(key), key)
  for (const key of ['Tab', 'Escape', 'ArrowUp', 'F1', 'Delete']) assert.ok(!taken(key), key)
  assert.ok(!taken('a', 'Meta'))
})

test('the waits for an idle app are short, unless the profile sets them', async () => {
  const waits = async (given) => {
    const { 'appium:settings': settings } = await ios.launch.capabilities(given, { server: 'http://a' }, { root: '' })
    return [settings.waitForIdleTimeout, settings.animationCoolOffTimeout]
  }
  assert.deepEqual(await waits({}), [0.5, 0])
  assert.deepEqual(await waits({ 'appium:settings': { waitForIdleTimeout: 5 } }), [5, 0])
  const own = { 'appium:waitForIdleTimeout': 0, 'appium:settings[animationCoolOffTimeout]': 0 }
  assert.deepEqual(await waits(own), [undefined, undefined])
})

test('a simulator has less motion during a session, unless the profile decides that', async () => {
  const sentTo = async (udid, requested = {}) => {
    const sent = []
    const driver = { updateSettings: async ({ reduceMotion }) => sent.push(reduceMotion) }
    const undo = await ios.launch.prepare({ driver, requested, capabilities: { udid } })
    await undo?.()
    return sent
  }
  const simulator = '6F1C2A3B-0000-4000-8000-0123456789AB'
  assert.deepEqual(await sentTo(simulator), [true, false])
  assert.deepEqual(await sentTo(simulator, { 'appium:reduceMotion': false }), [])
  assert.deepEqual(await sentTo('00008110-000A1B2C3D4E5F60'), [])
})

/** A call whose command or argument names are not written out fails, since it could not be checked. */
function callsIn(file) {
  const source = ts.createSourceFile(file, readFileSync(join(folder, file), 'utf8'), ts.ScriptTarget.Latest, true)
  const calls = []
  const visit = (node) => {
    const at = `${file}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}`
    const callee = ts.isCallExpression(node) && /(?:^|\.)(mobile|executeScript)$/.exec(node.expression.getText())?.[1]
    if (callee) {
      const [command, given] = node.arguments
      const { properties } = (callee === 'mobile' ? given : given.elements?.[0]) ?? { properties: [] }
      assert.ok(ts.isStringLiteral(command) && properties?.every(({ name }) => name), `${at}: write the names out`)
      calls.push({ at, command: command.text.replace('mobile: ', ''), names: properties.map(({ name }) => name.text) })
    }
    ts.forEachChild(node, visit)
  }
  visit(source)
  return calls
}
