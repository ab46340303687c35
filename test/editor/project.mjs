// Makes a throw-away suite that has this checkout installed, and the tsconfig.json that users get.
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { suiteTsconfig } from '../../dist/tools/editor/settings.js'
import { makeSuite, repository } from '../harness/suite.mjs'

export function makeProject(...layers) {
  const root = makeSuite({ 'tsconfig.json': JSON.stringify(suiteTsconfig()) }, ...layers)
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(repository, join(root, 'node_modules/trellis-bdd'), 'junction')
  return root
}
