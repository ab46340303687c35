// `--verbose`: prints each request with its outcome and time, and nothing that could be a secret.
import { now } from '../core/clock'
import { printable } from '../core/mistake'
import { runVariables } from '../core/run-variables'
import { conceal } from '../secrets/secrets'

/** Gives the function that prints its line once the outcome is known. `path` starts after the server's own. */
export function logRequest(method: string, path: string, body?: object): (outcome: string) => void {
  return logged(() => `${method} ${shortPath(path)} ${gist(path, body)}`)
}

/** For a request on another channel. `what` must give no secret. */
export function logged(what: () => string): (outcome: string) => void {
  const start = now()
  return (outcome) => {
    if (process.env[runVariables.verbose] !== '1') return
    const timed = `${outcome} ${now() - start}ms`
    process.stderr.write(`  ${timed.padEnd(10)} ${printable(what().trimEnd()).replaceAll('\n', ' ')}\n`)
  }
}

function shortPath(path: string): string {
  return path.replace(/(\/(?:session|element|shadow)\/)([^/]{9,})/g, (_, kind: string, id: string) =>
    kind === '/session/' ? `${kind}${id.slice(0, 8)}` : `${kind}…${id.slice(-8)}`,
  )
}

/** Only what is known to be harmless is shown: keys, actions, cookies, capabilities and arguments never are. */
function gist(path: string, body: object = {}): string {
  const { using, value, script, url } = body as Record<string, unknown>
  if (/\/elements?$/.test(path)) return shortened(`${String(using)} ${String(value)}`, 160)
  if (typeof script === 'string') return scriptGist(script)
  if (typeof url === 'string') return shortened(url.replace(/\/\/[^/]*@/, '//').replace(/([?#]).*/s, '$1…'), 160)
  return ''
}

/** A script may have typed text written into it, so it is cut at its first literal or comment. */
function scriptGist(script: string): string {
  const [, inPage] = /\bawait api\.(\w+)\(/.exec(script) ?? []
  return inPage ? `${inPage}(…)` : shortened(script.replace(/(["'`/]|\b\d).*/s, '…'), 60)
}

function shortened(text: string, most: number): string {
  const line = conceal(text).replace(/\s+/g, ' ').trim()
  return line.length > most ? `${line.slice(0, most)}…` : line
}
