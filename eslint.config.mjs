import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'

// What may import what is checked by scripts/imports.mjs.
export default typescript.config(
  { ignores: ['**/dist/', '**/reports/', '**/.trellis/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.strict],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
)
