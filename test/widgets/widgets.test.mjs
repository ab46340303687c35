// Real component libraries, each of whose pages reports what has really happened to it.
//
// All pages have the same controls under the same labels, as far as their library has them, so that one outline runs
// on each. LIBRARIES=antd,mui runs only those.
import { join } from 'node:path'
import { test } from 'node:test'
import { makeSuite } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'
import { installLibraries, serveLibraries } from './libraries.mjs'

installLibraries()
const only = process.env.LIBRARIES?.split(',')
const SITE = await serveLibraries(only)

/** To keep CI short, these run over plain WebDriver only when LIBRARIES names them. That leaves 170 cases on 17 libraries. */
const onDevToolsOnly = ['element-plus', 'mantine', 'naive-ui', 'react-aria', 'shoelace', 'vuetify']

for (const [path, DEVTOOLS, usual] of [
  ['the DevTools socket', 'true', []],
  ['plain WebDriver', 'false', ['--name', `^(?!(${onDevToolsOnly.join('|')}):)`]],
]) {
  test(`component libraries get the right verdicts over ${path}`, async (t) => {
    const names = only ? ['--name', `^(${only.join('|')}):`] : usual
    await verifyScenarios(t, makeSuite(join(import.meta.dirname, 'fixtures/suite')), names, { SITE, DEVTOOLS })
  })

  test(`a suite with no XPath and no code drives Node-RED over ${path}`, { skip: Boolean(only) }, (t) =>
    verifyScenarios(t, makeSuite(join(import.meta.dirname, 'fixtures/node-red')), [], { DEVTOOLS }),
  )
}

test("Node-RED's back end is seeded, stubbed and watched with no code", { skip: Boolean(only) }, (t) =>
  verifyScenarios(t, makeSuite(join(import.meta.dirname, 'fixtures/node-red-back-end')), ['--order=random:3']),
)
