// Turns the keys of a profile, once merged with those it extends, into a Profile.
import { readAccounts } from './accounts'
import { readBackEnd } from './back-end'
import { readCapabilities } from './capabilities'
import type { Expansion } from '../expansion'
import { programKeys, resets } from '../keys'
import { limits } from '../../core/limits'
import { clouds, type Profile, type Program } from '../model'
import { readFlag } from '../settings/values'
import { closest } from '../../core/spelling'
import type { YamlNode } from '../yaml/nodes'
import type { Values } from '../yaml/values'
import { type ProfileFields, readUrl } from './fields'

export function readSettings(
  fields: ProfileFields,
  expansion: Expansion,
  values: Values,
): Omit<Profile, 'name' | 'platform' | 'at'> {
  const read = <T>(key: keyof ProfileFields, from: (node: YamlNode, what: string) => T | undefined): T | undefined =>
    fields[key] && from(expansion.of(fields[key].value), `"${key}"`)
  const description = read('description', (node, what) => values.text(node, what)?.value)
  const baseUrl = read('baseUrl', (node, what) => readUrl(node, what, values))
  const server = read('server', (node, what) => readServer(node, what, values))
  const cloud = clouds.find((name) => name === server)
  const queueTimeout = read('queueTimeout', (node, what) => values.duration(node, what))
  const loadTimeout = read('loadTimeout', (node, what) => values.duration(node, what))
  const accounts = fields.accounts && readAccounts(fields.accounts.value, expansion, values)
  const everyDevice = read('everyDevice', (node, what) => readFlag(node, what, values))
  const capabilities =
    fields.capabilities && readCapabilities(fields.capabilities.value, '"capabilities"', expansion, values)
  return {
    ...(description === undefined ? {} : { description }),
    ...(baseUrl === undefined ? {} : { baseUrl }),
    server: server ?? 'auto',
    ...(cloud && { cloud: cloudSettings().readCloud(cloud, fields, expansion, values) }),
    ...(queueTimeout === undefined ? {} : { queueTimeout }),
    ...(loadTimeout === undefined ? {} : { loadTimeout }),
    capabilities: capabilities ?? {},
    devices: read('devices', (node) => readDevices(node, expansion, values)) ?? 'auto',
    ...(everyDevice && { everyDevice }),
    ...(accounts && { accounts }),
    reset: read('reset', (node, what) => values.oneOf(node, resets, what)) ?? 'scenario',
    timeout: read('timeout', (node, what) => values.duration(node, what)) ?? 10_000,
    requestTimeout: read('requestTimeout', (node, what) => values.duration(node, what)) ?? 120_000,
    env: fields.env ? readEnv(fields.env.value, expansion, values) : {},
    start: fields.start ? readPrograms(fields.start.value, expansion, values) : [],
    ...readBackEnd(fields, expansion, values),
    ports: [...expansion.ports],
  }
}

function readServer(node: YamlNode, what: string, values: Values): string | undefined {
  const word = node.kind === 'text' ? node.value.toLowerCase().replaceAll(' ', '') : ''
  if (isAuto(node) || clouds.some((name) => name === word)) return word
  const guess = /^\w+$/.test(word) && closest(word, clouds)
  if (guess) return values.refuse(node.at, `${what} is not a cloud that Trellis knows.`, `Did you mean "${guess}"?`)
  return readUrl(node, what, values)
}

function cloudSettings(): typeof import('./clouds') {
  return module.require('./clouds') as typeof import('./clouds')
}

function isAuto(node: YamlNode): boolean {
  return node.kind === 'text' && node.value.toLowerCase() === 'auto'
}

function readDevices(node: YamlNode, expansion: Expansion, values: Values): Profile['devices'] | undefined {
  const remedy = `Write "auto", a number of sessions from 1 to ${limits.devices}, or a list such as [{ udid: emulator-5554 }].`
  if (node.kind === 'list') {
    return values.items(node, '"devices"')?.map((item) => {
      if (item.kind !== 'text') return readCapabilities(item, 'a device', expansion, values)
      values.refuse(item.at, 'A device is a map of capabilities.', `Write: { udid: ${item.value} }`)
      return {}
    })
  }
  if (node.kind === 'map') return values.refuse(node.at, '"devices" cannot be a map.', remedy)
  const text = values.text(node, '"devices"')?.value
  if (text === undefined || isAuto(node)) return undefined
  if (/^[1-9]\d*$/.test(text) && Number(text) <= limits.devices) return Number(text)
  return values.refuse(node.at, `"devices" cannot be "${text}".`, remedy)
}

function readEnv(node: YamlNode, expansion: Expansion, values: Values): Record<string, string> {
  const pairs = (values.entries(node, '"env"') ?? []).map(({ key, value, at }): [string, string] => {
    if (!/^[^=\0]+$/.test(key)) values.refuse(at, `"${key}" cannot be a variable's name.`, 'Write NAME: value.')
    const text = expansion.of(value)
    return [key, text.kind === 'text' ? text.value : (values.text(text, `"${key}"`)?.value ?? '')]
  })
  return Object.fromEntries(pairs)
}

function readPrograms(node: YamlNode, expansion: Expansion, values: Values): Program[] {
  return (node.kind === 'list' ? node.items : [node]).flatMap((item) => {
    const failures = values.failures
    const fields = item.kind === 'map' ? values.fields(item, programKeys, 'a program') : undefined
    const command = fields ? fields.run?.value : item
    if (!command && values.failures === failures) {
      values.refuse(item.at, 'This program has no "run".', 'Add its command line. "run" and "ready" go under one "-".')
    }
    const run = command && values.text(expansion.of(command, process.platform === 'win32' ? 'cmd' : 'sh'), '"run"')
    const ready = fields?.ready && readUrl(expansion.of(fields.ready.value), '"ready"', values)
    const timeout = fields?.timeout && values.duration(expansion.of(fields.timeout.value), '"timeout"')
    return run ? [{ run: run.value, ...(ready ? { ready } : {}), timeout: timeout ?? 60_000, at: run.at }] : []
  })
}
