import assert from 'node:assert/strict'
import { test } from 'node:test'
import { DOMImplementation, XMLSerializer } from '@xmldom/xmldom'
import fc from 'fast-check'
import { readXml } from '../../dist/screen/xml.js'

test('any attributes read back as a general XML library wrote them', () => {
  const value = fc.array(fc.constantFrom(...'"\'<>&=/ a语👋\n', ' text=', '&amp;', '/>')).map((parts) => parts.join(''))
  const attributes = fc.dictionary(fc.constantFrom('text', 'hint', 'a-b', 'x.y'), value, { noNullPrototype: true })
  fc.assert(
    fc.property(fc.array(attributes, { maxLength: 30 }), (all) => {
      const document = new DOMImplementation().createDocument(null, 'top')
      for (const each of all) {
        const element = document.documentElement.appendChild(document.createElement('node'))
        for (const [name, text] of Object.entries(each)) element.setAttribute(name, text)
      }
      const { children } = readXml(new XMLSerializer().serializeToString(document))
      assert.deepEqual(
        children.map((child) => child.attributes),
        all,
      )
    }),
    { seed: 3 },
  )
})

test('a declaration, a comment, single quotes and numbered characters', () => {
  const root = readXml(`\ufeff<?xml version='1.0'?><!-- <no> --><a b='"&#128075;&#x41;&other;'>\n<c/><d></d></a>`)
  assert.deepEqual([root.get('b'), root.children.map(({ tag }) => tag)], ['"👋A&other;', ['c', 'd']])
})

test('a source that is empty or cut off is an error, and never a smaller screen', () => {
  assert.throws(() => readXml(''), /empty/)
  for (const xml of ['<a><b/>', '<a><b c="d']) assert.throws(() => readXml(xml), /cut off/)
})
