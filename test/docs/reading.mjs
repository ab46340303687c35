// Takes the examples, links and anchors out of the manual's Markdown.
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from '../../scripts/setup/project.mjs'

export const read = (file) => readFileSync(join(root, file), 'utf8')

export const withoutCode = (text) => text.replace(/^ *```[^]*?^ *```/gm, '')

/** A code block that opens with a path in a comment is a file of a suite, or "(a part)" of one of the example's. */
export function blocksIn(page) {
  const block = /^```\w+\n((?:#|\/\/) ([\w./\p{L}-]+\.(?:feature|yaml|ts))( \(a part\))?\n)([^]*?)^```/gmu
  return [...read(page).matchAll(block)].map(([, head, file, part, text]) => ({ head, file, part, text }))
}

/** By path. A later page's file replaces an earlier one's, as it does for a reader. */
export function filesOf(...pages) {
  const whole = pages.flatMap(blocksIn).filter(({ part }) => !part)
  return Object.fromEntries(whole.map(({ head, file, text }) => [file, head + text]))
}

export function linksIn(page) {
  return [...withoutCode(read(page)).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(
    ([written, file, anchor]) => ({ written, file: file ? join(dirname(page), file) : page, anchor }),
  )
}

/** As GitHub makes them from headings. */
export function anchorsIn(page) {
  return (withoutCode(read(page)).match(/^#+ .*/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  )
}
