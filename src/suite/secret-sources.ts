// Finds the secrets that a suite's files give away by name: variables, capabilities and parts of URLs.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Json, Profile } from './model'
import { keepSecret } from '../secrets/secrets'
import { readSettings } from './settings/read'
import { readVariables } from './variables'

/** Those of trellis.yaml, and the variables of .env and of profiles whose names say so. */
export function keepSecretVariables(root: string): void {
  const { variables } = readVariables(root, process.env)
  readSettings(root, variables).secretValues.forEach(keepSecret)
  for (const name of [...Object.keys(readVariables(root, {}).variables), ...namesInProfiles(root)])
    keepSecretsIn(variables[name] ?? '', name)
}

export function keepSecretsOf(profile: Profile): void {
  const { capabilities, devices, accounts = [], env, server, baseUrl, start, api, values = {} } = profile
  keepSecretsIn([accounts, values, api?.url ?? '', api?.headers ?? {}], '')
  keepSecretsIn([capabilities, devices, env, server, baseUrl ?? '', start.map(({ ready }) => ready ?? '')], '')
  // Some clouds have the key in the path.
  for (const [key] of server.replace(/^\w+:\/\/[^/]*/, '').matchAll(/(?=[\w-]*\d)[\w-]{20,}/g)) keepSecret(key)
}

/** What stands under a name such as `password`, at any depth. */
export function keepSecretsIn(value: Json, name: string): void {
  if (Array.isArray(value)) for (const item of value as readonly Json[]) keepSecretsIn(item, name)
  else if (typeof value === 'object') for (const [key, inner] of Object.entries(value ?? {})) keepSecretsIn(inner, key)
  else if (typeof value === 'string' && !/^(true|false|yes|no|on|off|none|[01])$/i.test(value)) {
    if (soundsSecret(name)) for (const each of [value, value.replace(/^(Bearer|Basic|Token) +/i, '')]) keepSecret(each)
    for (const [url] of value.matchAll(/[a-z][a-z\d+]{1,20}:\/\/\S+/gi)) keepSecretsInUrl(url)
  }
}

function keepSecretsInUrl(url: string): void {
  const [, user = '', password] = /^[^/]*\/\/([^/:]*)(?::([^/]*))?@/.exec(url) ?? []
  const inQuery = [...url.matchAll(/[?&;]([\w.-]+)=([^&#]+)/g)].filter(([, name = '']) => soundsSecret(name))
  // With no password, a long user name is a token.
  for (const written of [password || (user.length >= 16 ? user : ''), ...inQuery.map(([, , value = '']) => value)]) {
    keepSecret(written)
    try {
      keepSecret(decodeURIComponent(written))
    } catch {
      // It was not encoded.
    }
  }
}

export function soundsSecret(name: string): boolean {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean)
  const last = words.at(-1) ?? ''
  if (name === 'PWD' || /^(path|file|dir|url|id|name|user|type|field|length|ttl|timeout|enabled)$/.test(last))
    return false
  return (
    /^(pass|pwd|pin|key|auth|authorization|cookie|sig|signature)$/.test(last) ||
    /(passw(or)?d|passcode|passphrase|secrets?|token|credentials?|(api|access|private)_?key)(_|$)/.test(words.join('_'))
  )
}

/** From the text, so that they are known even when a profile has a mistake. */
function namesInProfiles(root: string): string[] {
  const folder = join(root, 'profiles')
  const orNone = (read: () => string[]): string[] => {
    try {
      return read()
    } catch {
      return []
    }
  }
  return orNone(() => readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    .filter((file) => /\.ya?ml$/i.test(file))
    .flatMap((file) =>
      orNone(() => {
        const text = readFileSync(join(folder, file), 'utf8').replaceAll('\0', '')
        return [...text.matchAll(/\$\{\s*([\p{L}_][\p{L}\p{N}_.-]*)/gu)].map(([, name = '']) => name)
      }),
    )
}
