// What Studio serves over HTTP, each with the policy that keeps text in it from acting.
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { newToken } from './guard'

export interface Served {
  readonly type: string
  readonly body: string | Buffer
  /** Its Content-Security-Policy, if it may do more than be shown. */
  readonly policy?: string
}

export async function ownPage(path: string, host: string, token: string): Promise<Served | undefined> {
  if (path === '/') return shell(host, token)
  const asset = assets.get(path)
  return asset && { type: asset.type, body: await readFile(join(__dirname, '..', asset.file)) }
}

/** A report holds the app's text. It runs in an origin of its own, can reach no address, and has no token in its own. */
export function reportPage(body: Buffer): Served {
  return { type: 'text/html', body, policy: `sandbox allow-scripts allow-downloads; ${inline}` }
}

/**
 * A trace builds the app's pages in frames, which it could not reach from an origin of its own. The policy in the file
 * lets no script run but its viewer. It can reach no address and no window, and so neither Studio nor its token.
 */
export function tracePage(body: Buffer): Served {
  return { type: 'text/html', body, policy: `sandbox allow-scripts allow-same-origin; ${inline}` }
}

const inline =
  "script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; media-src data: blob:; font-src data:"

const assets = new Map([
  ['/page.js', { file: 'page.bundle.js', type: 'text/javascript' }],
  ['/page.css', { file: 'page.bundle.css', type: 'text/css' }],
  ['/licences.txt', { file: 'page.bundle.licences.txt', type: 'text/plain' }],
])

const icon = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><rect width="24" height="24" rx="6" fill="#17795b"/>' +
    '<path d="M5 10l9 9M10 5l9 9M14 5l-9 9M19 10l-9 9" stroke="#fff" stroke-width="2" stroke-linecap="round"/></svg>',
)

function shell(host: string, token: string): Served {
  // CodeMirror writes style elements of its own, with this nonce.
  const nonce = newToken()
  const body = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Trellis Studio</title>
<link rel="icon" href="data:image/svg+xml,${icon}">
<link rel="stylesheet" nonce="${nonce}" href="/page.css?token=${token}">
<script defer nonce="${nonce}" src="/page.js?token=${token}"></script>
<noscript>Trellis Studio needs JavaScript.</noscript>
`
  const policy = `script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; img-src data: blob:; connect-src ws://${host}; require-trusted-types-for 'script'`
  return { type: 'text/html', body, policy }
}
