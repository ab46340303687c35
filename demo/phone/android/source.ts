/** Prints the accessibility tree as the server's page source. */
import { listedChildren, type AndroidNode } from './hierarchy'
import type { Settings } from './settings'

export function pageSource(top: AndroidNode, settings: Settings): string {
  return ["<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>", ...linesOf(top, '', settings)].join('\r\n')
}

/** The server puts "?" for each character that XML cannot hold. */
export function xmlSafe(value: string): string {
  return value.replace(/[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '?')
}

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

function linesOf(node: AndroidNode, indent: string, settings: Settings): string[] {
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${escaped(value)}"`)
  const opening = `${indent}<${node.tag}${attributes.join('')}`
  const inner = listedChildren(node, settings).flatMap((child) => linesOf(child, `${indent}  `, settings))
  return inner.length === 0 ? [`${opening} />`] : [`${opening}>`, ...inner, `${indent}</${node.tag}>`]
}

function escaped(value: string): string {
  return xmlSafe(value).replace(/[&<>"\t\n\r\u{10000}-\u{10FFFF}]/gu, (c) => entities[c] ?? `&#${c.codePointAt(0)};`)
}
