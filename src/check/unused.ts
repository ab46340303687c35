// Warns of what no scenario uses.
import { relations } from '../suite/locators/strategies'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Code } from './code'
import type { Findings } from './findings'
import type { Subject } from './subject'
import type { Used } from './walk'

export function warnOfUnused(
  { root, pages, definitions, runs }: Subject,
  code: Code,
  used: Used,
  findings: Findings,
): void {
  const inUse = new Set(runs.map(({ profile }) => profile.platform))
  for (const page of pages.values()) {
    // `ready` also serves to tell which page is showing when a step fails.
    const proofs = Object.values(page.ready).flatMap((ready) => ready.map(({ value }) => value.replace(/\(.*/s, '')))
    const elements = [...page.elements.values()].filter((element) =>
      [...inUse].some((platform) => element.locators[platform]),
    )
    const isUsed = elements.map(
      (element) => used.has(element) || proofs.includes(element.name) || code.mayUse(page.name, element.name),
    )
    const containers = elements
      .filter((_, index) => isUsed[index])
      .flatMap(({ locators }) => Object.values(locators).flatMap((locator) => relations.map((key) => locator[key])))
    const unused = elements.filter(
      ({ name }, index) => !isUsed[index] && !containers.some((container) => container?.replace(/\(.*/s, '') === name),
    )
    if (unused.length > 1 && unused.length === elements.length) {
      findings.add({
        at: page.at,
        warning: true,
        cause: `No scenario uses the page "${page.name}".`,
        remedy: 'Remove it if it is no longer needed.',
      })
      continue
    }
    for (const { name, at } of unused)
      findings.add({
        at,
        warning: true,
        cause: `No scenario uses "${page.name}.${name}".`,
        remedy: 'Remove it if it is no longer needed.',
      })
  }
  for (const definition of definitions.own) {
    const file = definition.uri.replaceAll('\\', '/')
    if (used.has(definition) || /node_modules|^\.\./.test(file)) continue
    const at = { file, line: definition.line, column: 1, text: lineOf(join(root, file), definition.line) }
    findings.add({
      at,
      warning: true,
      cause: 'No scenario uses this step.',
      remedy: 'Remove it if it is no longer needed.',
    })
  }
}

function lineOf(file: string, line: number): string {
  try {
    return readFileSync(file, 'utf8').split(/\r\n?|\n/)[line - 1] ?? ''
  } catch {
    return ''
  }
}
