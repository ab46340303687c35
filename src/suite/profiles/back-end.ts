// Reads what a profile says of its server and its browser: `api`, `values`, `emulate` and `pageErrors`.
import { SuiteError } from '../../core/mistake'
import { didYouMean } from '../../core/spelling'
import { type Expansion, relayVariable } from '../expansion'
import { apiKeys, errorModes, headerName } from '../keys'
import type { Json, Profile } from '../model'
import { readFlag } from '../settings/values'
import { jsonOf } from '../yaml/json'
import type { YamlNode } from '../yaml/nodes'
import type { Values } from '../yaml/values'
import { type EmulatedDevice, emulatedDevices } from './emulated-devices'
import { type ProfileFields, readUrl } from './fields'

export function readBackEnd(
  { api, values: own, emulate, pageErrors }: ProfileFields,
  expansion: Expansion,
  values: Values,
): Pick<Profile, 'api' | 'values' | 'emulate' | 'pageErrors'> {
  const fails = pageErrors && values.oneOf(expansion.of(pageErrors.value), errorModes, '"pageErrors"') === 'fail'
  const given = own && values.entries(own.value, '"values"') && jsonOf(own.value, (node) => expansion.of(node))
  return {
    ...(api && { api: readApi(api.value, expansion, values) }),
    ...(given && { values: given as Record<string, Json> }),
    ...(emulate && { emulate: readDevice(expansion.of(emulate.value), values) }),
    ...(fails && { pageErrors: 'fail' }),
  }
}

/** Where API steps go, and where a phone's relay forwards to. */
export function apiUrlOf({ api, baseUrl }: Profile): string | undefined {
  return api?.url ?? (baseUrl?.match(/^https?:/i) ? baseUrl : undefined)
}

/** A path lies under the API's URL, and one that starts with a slash under its host. */
export function apiAddress(written: string, profile: Profile): string {
  // For `check` a port has no number yet.
  const base = apiUrlOf(profile)
    ?.replace(/\$\{port\.[^}]*\}/g, '1')
    .replace(/\/?(\?.*)?$/, '/')
  const url = URL.parse(written.trim(), base)
  if (url && /^https?:$/.test(url.protocol)) return url.href
  throw new SuiteError(
    base || url
      ? {
          cause: `"${written}" is not an HTTP address.`,
          remedy: 'Write a path, or a URL that starts with http:// or https://.',
        }
      : {
          cause: `The profile "${profile.name}" does not say where its server is.`,
          remedy: `Add this to ${profile.at.platform.file}: api: { url: "https://example.com/api/" }`,
        },
  )
}

/** Whether API steps use the browser's cookies, so that signing in through either counts for both. */
export function sharesCookies({ platform, api }: Profile): boolean {
  return platform === 'web' && api?.shareCookies === true
}

export function hasRelay({ capabilities, devices }: Profile): boolean {
  return JSON.stringify([capabilities, devices]).includes(relayVariable)
}

function readApi(node: YamlNode, expansion: Expansion, values: Values): Profile['api'] {
  const { url, headers, shareCookies } = values.fields(node, apiKeys, '"api"') ?? {}
  const pairs = ((headers && values.entries(headers.value, '"headers"')) ?? []).map(({ key, value, at }) => {
    const text = values.text(expansion.of(value), `"${key}"`)?.value.trim() ?? ''
    if (!headerName.test(key) || /[^\t -~\xa0-\xff]/.test(text))
      values.refuse(
        at,
        `"${key}" cannot be sent as an HTTP header.`,
        'Give it a name of one word, and one line of Latin text.',
      )
    return [key, text] as const
  })
  return {
    url: url && readUrl(expansion.of(url.value), '"url"', values),
    headers: Object.fromEntries(pairs),
    shareCookies: shareCookies && readFlag(expansion.of(shareCookies.value), '"shareCookies"', values),
  }
}

function readDevice(node: YamlNode, values: Values): EmulatedDevice | undefined {
  const [written, names] = [values.text(node, '"emulate"')?.value, Object.keys(emulatedDevices) as EmulatedDevice[]]
  if (written === undefined) return undefined
  const known = names.find((name) => name.toLowerCase() === written.trim().toLowerCase())
  const other = 'For any other, write "mobileEmulation" under "goog:chromeOptions".'
  return (
    known ??
    values.refuse(
      node.at,
      `"${written}" is not a device that Trellis knows.`,
      `${didYouMean(written, names, 'It knows')}\n${other}`,
    )
  )
}
