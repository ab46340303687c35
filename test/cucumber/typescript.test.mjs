// TypeScript loads as a project configures it.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeSuite, trellis } from '../harness/suite.mjs'

const suite = {
  'package.json': '{ "type": "module" }',
  'cucumber.json': '{ "default": { "import": ["steps/*.ts"] } }',
  'profiles/web.yaml': 'platform: web',
  'features/a.feature': 'Feature: A\n  Scenario: A\n    Given tea from a.ts',
}

test('"import" takes .ts files, with import.meta, enums and the paths of tsconfig.json', async () => {
  const root = makeSuite(suite, {
    'base.json': '{ "compilerOptions": { "paths": { "~/*": ["./missing/*", "./words/*"] } } } // A comment.',
    'tsconfig.json': '{ "extends": "./base.json" }',
    'words/drinks/index.ts': "export enum Drink { Tea = 'tea' }",
    'steps/a.ts': `import { createRequire } from 'node:module'
      import { Given } from 'trellis-bdd'
      import { Drink } from '~/drinks'
      const require = createRequire(import.meta.url)
      Given(\`\${Drink.Tea} from \${require('node:path').basename(import.meta.filename)}\`, async () => await 1)`,
  })
  const { code, output } = await trellis(root, ['check'])
  assert.equal(code, 0, output)
})

test('a tsconfig.json that cannot be followed stops nothing, and "await" outside a function is explained', async () => {
  const root = makeSuite(suite, {
    'tsconfig.json': '{ "extends": "not-installed" }',
    'cucumber.json': '{ "default": { "require": ["steps/*.ts"] } }',
    'steps/a.ts': "import { Given } from 'trellis-bdd'\nGiven('tea from a.ts', () => {})",
    'steps/b.ts': 'export {}\nawait 1',
  })
  const { code, output } = await trellis(root, ['check'])
  assert.equal(code, 2, output)
  assert.match(output, /b\.ts:2 has an "await" outside any function/)
})
