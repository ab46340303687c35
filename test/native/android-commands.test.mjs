// Holds each `mobile:` command that Trellis sends to Android against the installed driver's own table of them.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { executeMethodMap } from '../../node_modules/appium-uiautomator2-driver/build/lib/execute-method-map.js'
import { repository } from '../harness/suite.mjs'

const folder = join(repository, 'src/platform/android')
const sources = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => readFileSync(join(folder, file), 'utf8'))

test('the driver knows each command and argument, and gets those that it requires', () => {
  const calls = sources.flatMap(callsIn)
  assert.ok(calls.length > 40, `Only ${calls.length} calls were found`)
  for (const { command, names } of calls) {
    const method = executeMethodMap[`mobile: ${command}`]
    assert.ok(method, `The driver has no command ${command}`)
    const { required = [], optional = [] } = method.params ?? {}
    const unknown = names.filter((name) => ![...required, ...optional].includes(name))
    const missing = required.filter((name) => !names.includes(name))
    assert.deepEqual({ command, unknown, missing }, { command, unknown: [], missing: [] })
  }
})

/** A call that is not written with a literal command and a literal object is refused, since it could not be checked. */
function callsIn(source) {
  return [...source.matchAll(/\bmobile\(\s*/g)].map(({ 0: opening, index }) => {
    const rest = source.slice(index + opening.length)
    const [head, command, brace] = /^'(\w+)'(?:,?\s*\)|,\s*(\{))/.exec(rest) ?? assert.fail(rest.slice(0, 80))
    return { command, names: brace ? keysOf(rest.slice(head.length)) : [] }
  })
}

function keysOf(text) {
  const members = ['']
  let depth = 0
  for (const character of text) {
    depth += '{[('.includes(character) - '}])'.includes(character)
    if (depth < 0) break
    if (depth === 0 && character === ',') members.push('')
    else members[members.length - 1] += character
  }
  return members.map((member) => member.split(':')[0].trim()).filter(Boolean)
}
