// Reads trellis.yaml, which a suite need not have.
import { existsSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { type Alarm, readAlarm } from './alarms'
import { settingKeys, watchKeys } from '../keys'
import type { Mistake } from '../../core/mistake'
import { httpUrl, type Reader, SettingValues } from './values'
import { credentialsOf } from '../../core/credentials'
import { withoutKeys } from './mistakes'
import { inOrder } from '../source'
import { readVariables } from '../variables'
import { readYaml } from '../yaml/read'
import type { YamlEntry } from '../yaml/nodes'
import { Values } from '../yaml/values'

export interface Settings {
  readonly name: string
  /** The names under `secrets:`. */
  readonly secretVariables: readonly string[]
  /** The values of those variables, and the passwords, keys and webhook URLs of this file. */
  readonly secretValues: readonly string[]
  /** By tag name, URLs with `{id}` in them. */
  readonly links: Readonly<Record<string, string>>
  readonly reportUrl?: string
  /** A tag expression. */
  readonly skip?: string
  /** The path of a wdio.conf.js. */
  readonly webdriverio?: string
  readonly alarms: readonly Alarm[]
  readonly watch: WatchSettings
  /** A variable that an alarm or the watcher lacks is not among them, since a run needs neither. */
  readonly mistakes: readonly Mistake[]
}

export interface WatchSettings {
  readonly from?: string
  readonly match?: string
  readonly on: readonly string[]
  readonly tier?: string
  /** In milliseconds. */
  readonly every?: number
  readonly headers: Readonly<Record<string, string>>
  /** What is wrong with its variables. */
  readonly mistakes: readonly Mistake[]
}

/** Never throws, and gives all that could be read: a broken suite must still raise its alarms. */
export function readSettings(root: string, variables = readVariables(root, process.env).variables): Settings {
  const written = new Values([])
  const top = existsSync(join(root, file)) ? readYaml(root, file, written.mistakes) : undefined
  const all = Object.entries((top && top.kind !== 'empty' && written.fields(top, settingKeys, file, true)) || {})
  // A section is left with nothing under it when its lines are commented out.
  const fields: Partial<Record<keyof typeof settingKeys, YamlEntry>> = Object.fromEntries(
    all.filter(([key, { value }]) => value.kind !== 'empty' || key === 'name' || key === 'reportUrl'),
  )
  const values = new SettingValues(root, variables, written)

  const name = values.text(fields.name) ?? basename(resolve(root))
  const reportUrl = values.url(fields.reportUrl)
  const skip = values.read(fields.skip, tagExpression)
  const webdriverio = values.text(fields.webdriverio)
  const links = readLinks(fields.links, values)
  const secretVariables = readSecretNames(fields.secrets, written)
  const list = fields.alarms?.value
  const alarms = (list?.kind === 'list' ? list.items : list ? [list] : []).flatMap(
    (node) => readAlarm(node, values) ?? [],
  )
  const watch = readWatch(fields.watch, values)

  const secrets = [...secretVariables.map((each) => variables[each] ?? ''), ...values.secrets]
  const discreet = (mistakes: readonly Mistake[]): Mistake[] => inOrder(mistakes.map(withoutKeys))
  return {
    name,
    secretVariables,
    secretValues: [...new Set(secrets.filter(Boolean))],
    links,
    reportUrl,
    skip,
    webdriverio,
    alarms: alarms.map((alarm) => ({ ...alarm, mistakes: discreet(alarm.mistakes) })),
    watch: { ...watch, mistakes: discreet(watch.mistakes) },
    mistakes: discreet(written.mistakes),
  }
}

export function checkSettings(root: string): readonly Mistake[] {
  return readSettings(root).mistakes
}

const file = 'trellis.yaml'

const linkTemplate: Reader<string> = (node, what, values) => {
  const url = httpUrl(node, what, values)
  if (url === undefined || url.includes('{id}')) return url
  return values.refuse(node.at, `${what} has no {id}.`, 'Put {id} where it goes, as in https://example.com/browse/{id}')
}

const tagExpression: Reader<string> = (node, what, values) => {
  const text = values.text(node, what)?.value
  if (text === undefined) return undefined
  const remedy = 'Join tags with and, or and not, in quotes: skip: "@wip or @manual"'
  const bare = text.split(/[\s()]+/).find((word) => !/^(and|or|not|@[^,]+|)$/.test(word))
  if (bare) return values.refuse(node.at, `"${bare}" is not a tag.`, remedy)
  try {
    ;(module.require('@cucumber/tag-expressions') as typeof import('@cucumber/tag-expressions')).default(text)
    return text
  } catch (error) {
    return values.refuse(
      node.at,
      `${what} cannot be read: ${(error as Error).message.replace(/^.*syntax error: /, '')}`,
      remedy,
    )
  }
}

function readLinks(entry: YamlEntry | undefined, values: SettingValues): Record<string, string> {
  const entries = (entry && values.written.entries(entry.value, '"links"')) ?? []
  return Object.fromEntries(
    entries.flatMap((each) => {
      const template = values.read(each, linkTemplate)
      return template ? [[each.key.replace(/^@/, ''), template]] : []
    }),
  )
}

function readSecretNames(entry: YamlEntry | undefined, values: Values): string[] {
  return ((entry && values.items(entry.value, '"secrets"')) ?? []).flatMap((node) => {
    const text = values.text(node, '"secrets"')?.value
    const names = text?.split(/[\s,，]+/).filter(Boolean) ?? []
    const bare = names.map((name) => name.replace(/^\$\{(.*)\}$/, '$1'))
    if (bare.every((name) => /^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name))) return bare
    const remedy =
      'List the names of variables, such as SHOP_PASSWORD, and keep their values in the environment or .env.'
    return values.refuse({ ...node.at, text: '' }, "This secret is not a variable's name.", remedy) ?? []
  })
}

function readWatch(entry: YamlEntry | undefined, values: SettingValues): WatchSettings {
  const before = values.lacking.length
  const fields = (entry && values.written.fields(entry.value, watchKeys, '"watch"')) ?? {}
  const from = values.text(fields.from)
  if (from && URL.canParse(from)) values.secrets.push(credentialsOf(new URL(from)).password)
  return {
    from,
    match: values.text(fields.match),
    on: values.list(fields.on),
    tier: values.text(fields.tier),
    every: values.read(fields.every, (node, what, into) => into.duration(node, what)),
    headers: values.headers(fields.headers),
    mistakes: values.lacking.slice(before),
  }
}
