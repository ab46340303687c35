import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** The rooms of src/, and which others each may import: see docs/architecture.md. */
const rooms = {
  loading: [],
  suite: [],
  session: ['loading', 'suite'],
  platform: ['suite', 'session'],
  vision: [],
  page: ['suite', 'platform', 'vision'],
  steps: ['suite', 'page'],
  evidence: ['suite', 'session', 'platform', 'page'],
  check: ['suite', 'platform', 'steps', 'vision'],
  history: ['suite'],
  report: ['suite', 'history'],
  alarms: ['suite', 'report'],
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
  watch: ['suite', 'session', 'platform', 'app-file', 'history', 'report', 'alarms', 'run'],
  studio: ['loading', 'suite', 'session', 'platform', 'page', 'steps', 'check', 'history', 'report', 'editor', 'run'],
  init: ['suite', 'session', 'platform', 'editor', 'app-file'],
  doctor: ['suite', 'session', 'platform', 'evidence', 'app-file'],
}

const oneWayImports = Object.entries(rooms).map(([room, allowed]) => {
  const closed = [...Object.keys(rooms), 'cli', 'demo'].filter((other) => other !== room && !allowed.includes(other))
  const pattern = {
    regex: `^(\\.\\./)+(${closed.join('|')})/`,
    message: `src/${room} may import: ${allowed.join(', ')}`,
  }
  return { files: [`src/${room}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } }
})

export default typescript.config(
  { ignores: ['**/dist/', '**/reports/', '**/.trellis/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.strict] },
  ...oneWayImports,
)
