// A copy of the example suite, so that no test writes into the repository's reports.
import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { makeSuite, repository } from './suite.mjs'

/** `files` are added to it. */
export function exampleSuite(files = {}) {
  const root = makeSuite(files)
  for (const name of [
    'features',
    'step-definitions',
    'pages',
    'locators',
    'pictures',
    'data',
    'profiles',
    'cucumber.js',
    'package.json',
    'tsconfig.json',
  ]) {
    cpSync(join(repository, name), join(root, name), { recursive: true })
  }
  for (const name of ['demo', 'dist', 'node_modules']) symlinkSync(join(repository, name), join(root, name), 'junction')
  return root
}
