// TypeScript's parser, loaded on first use because that takes most of a second.
import type TypeScript from 'typescript'

let loaded: typeof TypeScript | undefined

export const ts = new Proxy({} as typeof TypeScript, {
  get: (_, name: keyof typeof TypeScript) => (loaded ??= module.require('typescript') as typeof TypeScript)[name],
})
