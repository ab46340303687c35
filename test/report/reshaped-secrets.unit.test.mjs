// A secret stays hidden in the forms that Trellis and an app make of it, and ordinary text stays as it is.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { literally } from '../../dist/core/text.js'
import { quoted } from '../../dist/page/waiting/difference.js'
import { xpathLiteral } from '../../dist/platform/selectors/holes.js'
import { conceal, keepSecret } from '../../dist/secrets/secrets.js'
import { fillText } from '../../dist/suite/data.js'

const inPattern = (secret) => fillText('^${secret.PW}$', {}, { claims: () => true, recall: () => secret }, literally)

test('ordinary words and numbers inside a secret are not hidden elsewhere', () => {
  for (const secret of ['Password123!', 'my-staging-token-2024', 'http://127.0.0.1:4567/hook/Zq81kLm02', '482913'])
    keepSecret(secret)
  const plain = 'login.password on staging, 2024, at http://127.0.0.1:4567/ since 1714829130000, 48:29:13'
  assert.equal(conceal(plain), plain)
  assert.equal(conceal('Code 482 913, PASSWORD123'), 'Code ***, ***')
})

test('each reshaping of a secret is hidden', () => {
  const reshapings = [
    inPattern,
    quoted,
    xpathLiteral,
    (secret) => secret.toUpperCase(),
    (secret) => secret.toLowerCase(),
    (secret) => secret.replace(/.{4}/gu, '$& '),
    (secret) => secret.replace(/[^a-z\d]/gi, '').replace(/.{4}/g, '$&-'),
    (secret) => secret.slice(0, 8),
    (secret) => secret.slice(0, -3),
    (secret) => secret.slice(2),
  ]
  const chunk = fc.stringMatching(/^[A-Z][a-z]\d[a-zA-Z\d]{3,6}$/)
  const separator = fc.constantFrom('', '.', '+*', '"\'', '\u00a0', '\\', '(?', '\u200b')
  const escaping = fc.constantFrom(String, JSON.stringify, encodeURIComponent)
  const parts = fc.tuple(chunk, separator, chunk)
  fc.assert(
    fc.property(parts, fc.constantFrom(...reshapings), escaping, ([first, between, last], reshape, escape) => {
      keepSecret(first + between + last)
      const shown = conceal(`看 ${escape(reshape(first + between + last))} 到`)
      const left = shown.replace(/concat|%[\dA-F]{2}/g, '').replace(/[^a-z\d]/gi, '')
      assert.ok(shown.includes('***') && left.length <= 1, shown)
    }),
    { seed: 18, numRuns: 1000 },
  )
})

test('a secret of signs alone is hidden in the pattern that Trellis makes of it', () => {
  keepSecret('$^*(.)+?[]')
  assert.equal(conceal(inPattern('$^*(.)+?[]')), '^***$')
})
