import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readVariables } from '../../dist/suite/variables.js'
import { assertMistakes, dotEnv, suiteWith } from './reading.mjs'

test('reads a variable however it is written', () => {
  const cases = {
    'A=b c # note': 'b c',
    'export A = "b # c" # note': 'b # c',
    '$env:A="b"': 'b',
    '\u3000A＝\u00a0“b c”': 'b c',
    'A=pass#1=': 'pass#1=',
    'A=#fff': '#fff',
    'A=': '',
    'A="b\\n\\"c\\""': 'b\n"c"',
    "A='b\\n${C}'": 'b\\n${C}',
    'A="C:\\new\\a.apk"': 'C:\\new\\a.apk',
    'A="b\nc=="': 'b\nc==',
  }
  for (const [line, A] of Object.entries(cases)) {
    assert.deepEqual(dotEnv(`# comment\n${line}\nZ=1`), { variables: { A, Z: '1' }, mistakes: [] }, line)
  }
})

test('the real environment wins', () => {
  assert.deepEqual(dotEnv('A=1\nB=2\nC=3', { A: 'real', B: '', C: undefined }).variables, { A: 'real', B: '', C: '3' })
})

test('no .env, or a folder of that name, is no mistake', () => {
  for (const files of [{}, { '.env/pyvenv.cfg': '' }]) {
    assert.deepEqual(readVariables(suiteWith(files), { A: '1' }), { variables: { A: '1' }, mistakes: [] })
  }
})

test('mistakes have a line and never show a value', () => {
  const read = dotEnv('A: hunter2\nB="hunter2\nC="hunter2"\nC=${B}hunter2')
  assertMistakes(
    read,
    /^1:1 .*NAME=value/,
    /^2:1 .*quote/,
    /^4:1 \[warning\] C is already set on line 3/,
    /^4:1 \[warning\] /,
  )
  assert.doesNotMatch(JSON.stringify(read.mistakes), /hunter2/)
})
