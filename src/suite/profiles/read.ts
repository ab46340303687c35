// Reads profiles/, where each YAML file says how to reach one platform.
import { resolve } from 'node:path'
import { type BuildUnderTest, buildVariable, withBuild } from './build-under-test'
import { merge, withoutPrefix } from './capabilities'
import { Expansion, fillPorts } from '../expansion'
import { listFiles } from '../files'
import { profileKeys, traces, videos } from '../keys'
import { limits } from '../../core/limits'
import type { Mistake } from '../../core/mistake'
import { type Capabilities, type Json, type Platform, platforms, type Position, type Profile } from '../model'
import { readSettings } from './values'
import type { ProfileFields } from './fields'
import { inOrder } from '../source'
import { didYouMean } from '../../core/spelling'
import { readYaml } from '../yaml/read'
import type { YamlNode } from '../yaml/nodes'
import { Values } from '../yaml/values'

/** Mistakes stay with their profile, so that one which a run does not use cannot stop it. */
export interface ProfileReading {
  /** Absent when there is a mistake other than a warning. */
  readonly profile?: Profile
  readonly platform?: Platform
  readonly mistakes: Mistake[]
}

export function readProfiles(
  root: string,
  variables: Readonly<Record<string, string>>,
): ReadonlyMap<string, ProfileReading> {
  const files = new Map<string, ProfileFile>()
  for (const file of listFiles(root, 'profiles', ['.yaml', '.yml'])) {
    const name = nameOf(file)
    const earlier = files.get(name)
    if (!earlier) files.set(name, readFile(root, file))
    earlier?.mistakes.push({
      at: { file, line: 1, column: 1, text: '' },
      cause: `The profile "${name}" is already in ${earlier.at.file}.`,
      remedy: 'Rename or delete one of the two files.',
    })
  }
  return new Map([...files].map(([name, file]) => [name, resolveProfile(name, file, files, resolve(root), variables)]))
}

/** The profile with a number in place of each `${port.NAME}`. Call it once, even when there are no ports. */
export function withPorts(profile: Profile, ports: Readonly<Record<string, number>>): Profile {
  const text = (value: string): string =>
    fillPorts(value, (name) => (Object.hasOwn(ports, name) ? ports[name] : undefined))
  const json = (value: Json): Json => {
    if (typeof value === 'string')
      return /^\$\{port\.[\w.-]+\}$/.test(value) ? Number(text(value)) || value : text(value)
    if (typeof value !== 'object' || value === null) return value
    return Array.isArray(value) ? value.map(json) : mapValues(value as Capabilities, json)
  }
  const { description, baseUrl, devices, cloud, api, values } = profile
  return {
    ...profile,
    ...(description === undefined ? {} : { description: text(description) }),
    ...(baseUrl === undefined ? {} : { baseUrl: text(baseUrl) }),
    ...(api && { api: { ...api, url: api.url && text(api.url), headers: mapValues(api.headers, text) } }),
    ...(values && { values: mapValues(values, json) }),
    server: text(profile.server),
    ...(cloud && {
      cloud: { ...cloud, ...(cloud.hub && { hub: text(cloud.hub) }), ...(cloud.api && { api: text(cloud.api) }) },
    }),
    capabilities: mapValues(profile.capabilities, json),
    devices: typeof devices === 'object' ? devices.map((device) => mapValues(device, json)) : devices,
    env: mapValues(profile.env, text),
    start: profile.start.map((each) => ({
      ...each,
      run: text(each.run),
      ...(each.ready ? { ready: text(each.ready) } : {}),
    })),
    ports: profile.ports.filter((name) => !Object.hasOwn(ports, name)),
  }
}

interface ProfileFile {
  readonly fields: ProfileFields
  readonly mistakes: Mistake[]
  readonly at: Position
}

const mergedKeys = ['capabilities', 'env', 'cloud', 'api', 'values'] as const

function nameOf(file: string): string {
  return file.replace(/^.*\/|\.ya?ml$/gi, '').normalize('NFC')
}

function readFile(root: string, file: string): ProfileFile {
  const values = new Values([])
  const top = readYaml(root, file, values.mistakes)
  const fields = (top.kind === 'empty' ? undefined : values.fields(top, profileKeys, 'a profile', true)) ?? {}
  // These are left with nothing under them when their lines are commented out.
  for (const key of [...mergedKeys, 'start'] as const)
    if (fields[key]?.value.kind === 'empty') Reflect.deleteProperty(fields, key)
  return { fields, mistakes: values.mistakes, at: top.at }
}

function resolveProfile(
  name: string,
  own: ProfileFile,
  files: ReadonlyMap<string, ProfileFile>,
  root: string,
  variables: Readonly<Record<string, string>>,
): ProfileReading {
  const values = new Values([])
  const expansion = new Expansion(root, variables, values)
  const chain = chainOf(name, own, files, expansion, values)
  const written = chain.flatMap((file) => file.mistakes)
  const whole = values.failures === 0 && written.every((mistake) => mistake.warning)
  const fields = withBorrowedAccounts(fieldsOf(chain), files, expansion, values)

  const declared = fields.platform && values.oneOf(expansion.of(fields.platform.value), platforms, '"platform"')
  const platform = declared ?? platforms.find((each) => each === name.toLowerCase())
  if (!fields.platform && whole) {
    const remedy = platform ? `Add: platform: ${platform}` : 'Add "platform:" with android, ios, web or windows.'
    values.refuse(own.at, 'This profile does not name its platform.', remedy)
  }
  const settings = readSettings(fields, expansion, values)
  const video = fields.video && readVideo(expansion.of(fields.video.value), values)
  const trace = fields.trace && values.oneOf(expansion.of(fields.trace.value), traces, '"trace"')
  const mistakes = inOrder([...written, ...values.mistakes])
  if (!declared || !fields.platform || !whole || values.failures > 0) return { platform, mistakes }
  const at = { ...mapValues(fields, (entry) => entry.at), platform: fields.platform.at }
  const profile = {
    name,
    platform: declared,
    ...settings,
    ...(video && { video }),
    ...(trace && trace !== 'off' && { trace }),
    at,
  }
  const build = variables[buildVariable]
  return { profile: build ? withBuild(profile, JSON.parse(build) as BuildUnderTest) : profile, platform, mistakes }
}

function readVideo(node: YamlNode, values: Values): Profile['video'] {
  if (node.kind === 'text' && /^(on|true|yes)$/i.test(node.value)) return 'failures'
  if (node.kind === 'text' && /^(false|no)$/i.test(node.value)) return undefined
  const video = values.oneOf(node, videos, '"video"')
  return video === 'off' ? undefined : video
}

/** The profile's own file, then the one that it extends, and so on. */
function chainOf(
  name: string,
  own: ProfileFile,
  files: ReadonlyMap<string, ProfileFile>,
  expansion: Expansion,
  values: Values,
): ProfileFile[] {
  const chain = new Map([[name, own]])
  for (let entry = own.fields.extends; entry;) {
    const text = values.text(expansion.of(entry.value), '"extends"')
    if (!text) break
    const next = nameOf(text.value)
    const file = files.get(next)
    entry = undefined
    if (!file) {
      const others = [...files.keys()].filter((each) => !chain.has(each))
      values.refuse(text.at, `There is no profile "${next}".`, didYouMean(next, others, 'The other profiles are'))
    } else if (chain.has(next)) {
      const circle = [...chain.keys(), next].join(' → ')
      values.refuse(text.at, `The profiles extend each other in a circle: ${circle}.`, 'Delete one "extends".')
    } else if (chain.size === limits.extendsDepth) {
      values.refuse(
        text.at,
        `The chain of "extends" is longer than the limit of ${limits.extendsDepth}.`,
        'Shorten it.',
      )
    } else {
      chain.set(next, file)
      entry = file.fields.extends
    }
  }
  return [...chain.values()]
}

function fieldsOf(chain: readonly ProfileFile[]): ProfileFields {
  return chain.map((file) => file.fields).reduceRight(extend)
}

/** `accounts: android` stands for that profile's list. */
function withBorrowedAccounts(
  { accounts, ...fields }: ProfileFields,
  files: ReadonlyMap<string, ProfileFile>,
  expansion: Expansion,
  values: Values,
): ProfileFields {
  if (accounts?.value.kind !== 'text') return { ...fields, ...(accounts && { accounts }) }
  const name = nameOf(accounts.value.value)
  const file = files.get(name)
  const listed = file && fieldsOf(chainOf(name, file, files, expansion, values)).accounts
  if (listed?.value.kind === 'list') return { ...fields, accounts: listed }
  const remedy = 'Write a list such as [{ email: one@example.com }], or the name of the profile that has the list.'
  values.refuse(accounts.value.at, '"accounts" names no profile that lists accounts.', remedy)
  return fields
}

function extend(base: ProfileFields, own: ProfileFields): ProfileFields {
  const fields = { ...base, ...own }
  for (const key of mergedKeys) {
    const [inherited, entry] = [base[key], own[key]]
    if (!inherited || !entry) continue
    fields[key] = {
      ...entry,
      value: merge(inherited.value, entry.value, key === 'capabilities' ? withoutPrefix : undefined),
    }
  }
  return fields
}

function mapValues<From, To>(record: Readonly<Record<string, From>>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]))
}
