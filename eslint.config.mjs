import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** The rooms of src/, and which others each may import: see docs/architecture.md. */
const rooms = {
  core: ['suite'],
  secrets: ['core'],
  system: ['core', 'secrets', 'suite', 'webdriver'],
  suite: ['core', 'secrets', 'system'],
  webdriver: ['core', 'secrets', 'system', 'suite', 'devices'],
  devices: ['core', 'secrets', 'system', 'suite', 'webdriver'],
  screen: ['core', 'suite'],
  platform: ['core', 'screen', 'secrets', 'system', 'suite', 'webdriver', 'devices'],
  vision: [],
  page: ['core', 'secrets', 'system', 'suite', 'platform', 'vision'],
  steps: ['core', 'secrets', 'suite', 'page'],
  evidence: ['core', 'secrets', 'system', 'suite', 'webdriver', 'devices', 'platform', 'page'],
  check: ['core', 'secrets', 'system', 'suite', 'platform', 'steps', 'vision'],
  report: ['core', 'secrets', 'system', 'suite'],
}

for (const folder of readdirSync(new URL('src', import.meta.url), { withFileTypes: true })) {
  if (folder.isDirectory() && !(folder.name in rooms) && !['run', 'studio', 'tools', 'cli'].includes(folder.name))
    throw new Error(`Say in eslint.config.mjs and docs/architecture.md what src/${folder.name} may import.`)
}

const oneWayImports = Object.entries(rooms).map(([room, allowed]) => {
  const closed = [...Object.keys(rooms), 'cli', 'demo'].filter((other) => other !== room && !allowed.includes(other))
  // A selector's pattern cannot hold a slash.
  const regex = String.raw`^(\.\.\x2F)+(${closed.join('|')})\x2F`
  const message = `src/${room} may import: ${allowed.join(', ')}`
  const rules = {
    'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
    'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${regex}/]`, message }],
  }
  return { files: [`src/${room}/**`], rules }
})

export default typescript.config(
  { ignores: ['**/dist/', '**/reports/', '**/.trellis/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.strict] },
  ...oneWayImports,
)
