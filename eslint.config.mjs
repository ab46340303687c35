import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** The rooms of src/, and which others each may import: see docs/architecture.md. */
const rooms = {
  loading: [],
  suite: [],
  network: ['suite'],
  session: ['loading', 'suite', 'network'],
  platform: ['suite', 'session'],
  vision: [],
  page: ['suite', 'platform', 'vision'],
  steps: ['suite', 'page'],
  evidence: ['suite', 'session', 'platform', 'page'],
  check: ['suite', 'platform', 'steps', 'vision'],
  history: ['suite'],
  report: ['suite', 'history'],
  alarms: ['suite', 'network', 'report'],
  editor: ['suite', 'steps'],
  run: [
    'loading',
    'editor',
    'suite',
    'session',
    'platform',
    'page',
    'steps',
    'evidence',
    'check',
    'history',
    'report',
    'alarms',
  ],
  'app-file': ['suite'],
  watch: ['suite', 'network', 'session', 'platform', 'app-file', 'history', 'report', 'alarms', 'run'],
  studio: ['loading', 'suite', 'session', 'platform', 'page', 'steps', 'check', 'history', 'report', 'editor', 'run'],
  init: ['suite', 'session', 'platform', 'editor', 'app-file'],
  doctor: ['suite', 'network', 'session', 'platform', 'evidence', 'app-file'],
}

for (const folder of readdirSync(new URL('src', import.meta.url), { withFileTypes: true })) {
  if (folder.isDirectory() && !(folder.name in rooms) && folder.name !== 'cli')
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
