// Reads one entry of `alarms:` in trellis.yaml.
import { alarmKeys, channels, occasions, securities, smtpKeys } from '../keys'
import type { Mistake } from '../../core/mistake'
import type { Position } from '../model'
import type { SettingValues } from './values'
import { credentialsOf } from '../../core/credentials'
import type { YamlEntry, YamlNode } from '../yaml/nodes'
import type { Fields } from '../yaml/values'

export interface Alarm {
  readonly channel: (typeof channels)[number]
  readonly when?: (typeof occasions)[number]
  /** Empty when it is for all. */
  readonly tiers: readonly string[]
  /** Absent when it cannot be sent, and then `mistakes` says why. */
  readonly target?: Mailbox | Hook
  readonly mistakes: readonly Mistake[]
  readonly at: Position
}

export interface Mailbox {
  readonly channel: 'email'
  readonly to: readonly string[]
  readonly from: string
  readonly smtp: Smtp
  readonly attach: boolean
}

export interface Smtp {
  readonly host: string
  readonly port?: number
  readonly user?: string
  readonly password?: string
  readonly security?: (typeof securities)[number]
}

export interface Hook {
  readonly channel: Exclude<Alarm['channel'], 'email'>
  readonly url: string
  readonly secret?: string
  readonly headers: Readonly<Record<string, string>>
}

export function readAlarm(node: YamlNode, values: SettingValues): Alarm | undefined {
  const { written, lacking } = values
  const [failures, before, lackingBefore] = [written.failures, written.mistakes.length, lacking.length]
  const fields = written.fields(node, alarmKeys, 'an alarm')
  const [channel, rival] = channels.filter((each) => fields?.[each])
  if (!fields || !channel) {
    if (written.failures > failures) return undefined
    return written.refuse(node.at, 'This alarm does not say where it goes.', `Add one of: ${channels.join(', ')}.`)
  }
  const { at } = fields[channel] as YamlEntry
  if (rival) {
    const remedy = 'Make two alarms of it: start each with "-".'
    written.refuse(fields[rival]?.at ?? at, `This alarm has both "${channel}" and "${rival}".`, remedy)
  }
  for (const [key, owner] of Object.entries(owners)) {
    const entry = fields[key as keyof typeof owners]
    if (entry && !fields[owner]) written.refuse(entry.at, `"${key}" goes with "${owner}" only.`, 'Delete it.')
  }
  const when = values.oneOf(fields.when, occasions)
  const tiers = values.list(fields.tiers)
  const target = channel === 'email' ? readMailbox(fields, at, values) : readHook(channel, fields, values)
  const mistakes = [...written.mistakes.slice(before), ...lacking.slice(lackingBefore)]
  if (!target && mistakes.length === 0)
    mistakes.push({ at, cause: 'A variable leaves this alarm without an address.', remedy: 'Set the variable.' })
  return { channel, when, tiers, at, mistakes, ...(mistakes.length === 0 && { target }) }
}

type AlarmFields = Fields<keyof typeof alarmKeys>

const owners = { smtp: 'email', from: 'email', attach: 'email', secret: 'dingtalk', headers: 'webhook' } as const

function readHook(channel: Hook['channel'], fields: AlarmFields, values: SettingValues): Hook | undefined {
  const [url, secret, headers] = [
    values.url(fields[channel]),
    values.secret(fields.secret),
    values.headers(fields.headers),
  ]
  if (!url) return undefined
  const parsed = new URL(url)
  // A server's answer may repeat the key without the rest of the URL.
  const keys = [...parsed.pathname.split('/'), ...parsed.searchParams.values()].filter(
    (part) => part.length >= 16 && /[\dA-Z]/.test(part),
  )
  values.secrets.push(url, credentialsOf(parsed).password, ...keys)
  return { channel, url, secret, headers }
}

function readMailbox(fields: AlarmFields, at: Position, values: SettingValues): Mailbox | undefined {
  const to = values.list(fields.email, addressProblem)
  const [sender] = values.list(fields.from, addressProblem)
  const attach = values.flag(fields.attach) ?? false
  if (!fields.smtp)
    return values.written.refuse(at, 'This alarm names no mail server.', 'Add, for example: smtp: ${SMTP_URL}')
  const smtp = fields.smtp.value.kind === 'map' ? readSmtp(fields.smtp, values) : readSmtpUrl(fields.smtp, values)
  if (!smtp || !to[0]) return undefined
  return { channel: 'email', to, from: sender ?? (smtp.user?.includes('@') ? smtp.user : to[0]), smtp, attach }
}

function addressProblem(text: string): Mistake | undefined {
  if (/^(?:[^\s<>@]+@[^\s<>@]+|[^<>\p{Cc}]*<[^\s<>@]+@[^\s<>@]+>)$/u.test(text)) return undefined
  return { cause: `"${text}" is not a mail address.`, remedy: 'Write qa@example.com, or QA <qa@example.com>.' }
}

function readSmtp({ value, at }: YamlEntry, values: SettingValues): Smtp | undefined {
  const fields = values.written.fields(value, smtpKeys, '"smtp"') ?? {}
  if (!fields.host) values.written.refuse(at, '"smtp" has no "host".', 'Add, for example: host: smtp.example.com')
  if (!fields.user !== !fields.password)
    values.written.refuse(at, '"smtp" needs both "user" and "password", or neither.', 'Add the one that is missing.')
  const host = values.read(fields.host, (node, what, into) => {
    const text = into.text(node, what)?.value.trim()
    if (text === undefined || /^([^\s:/@]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i.test(text)) return text
    return into.refuse(node.at, `${what} is not a host's name.`, 'Write the name alone, and the port under "port".')
  })
  const port = values.read(fields.port, (node, what, into) => {
    const text = into.text(node, what)?.value.trim()
    if (text === undefined) return undefined
    if (/^[1-9]\d*$/.test(text) && Number(text) <= 65_535) return Number(text)
    return into.refuse(node.at, `${what} cannot be "${text}".`, 'Write a number, such as 587.')
  })
  const [user, password] = [values.text(fields.user), values.secret(fields.password)]
  const security = values.oneOf(fields.security, securities)
  return host === undefined ? undefined : { host, port, user, password, security }
}

function readSmtpUrl(entry: YamlEntry, values: SettingValues): Smtp | undefined {
  return values.read(entry, (node, what, into) => {
    const text = into.text(node, what)?.value.trim()
    if (text === undefined) return undefined
    if (!/^smtps?:\/\/[^/?#]+\/?$/i.test(text) || !URL.canParse(text)) {
      const remedy =
        'Write smtp://user:password@host:587, with any / ? # in the password as %2F %3F %23.\n' +
        'Or write "host", "port", "user" and "password" under it.'
      return into.refuse(node.at, `${what} is not an smtp or smtps URL.`, remedy)
    }
    const url = new URL(text)
    const { user, password } = credentialsOf(url)
    values.secrets.push(password)
    return {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      ...(url.port && { port: Number(url.port) }),
      ...(user && { user, password }),
      ...(url.protocol === 'smtps:' && { security: 'tls' as const }),
    }
  })
}
