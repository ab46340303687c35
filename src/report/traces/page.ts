// Makes one HTML file of a trace and the program that shows it. The file can load nothing, and run nothing else.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Trace } from '../../core/trace'

export function pageOf(trace: Trace): string {
  const read = (ending: string): string =>
    readFileSync(join(__dirname, '..', '..', 'tools', `trace-page.bundle.${ending}`), 'utf8')
  const script = read('js')
  const hash = createHash('sha256').update(script).digest('base64')
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:; font-src data:`
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width">',
    '<title>Trace</title>',
    `<style>${read('css')}</style>`,
    '<body>',
    '<noscript>Download this trace, and open it in a browser.</noscript>',
    `<script type="application/json" id="trace">${JSON.stringify(trace).replaceAll('<', '\\u003c')}</script>`,
    `<script>${script}</script>`,
    '',
  ].join('\n')
}
