// Without the `--`, which PowerShell drops, npm keeps our flags for itself. They are taken back here, or refused:
// running everything is never what was meant.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { SuiteError } from '../../core/mistake'
import { type Arguments, missingValue } from './arguments'
import type { Flags } from './table'

export function withSwallowedFlags(parsed: Arguments, flags: Flags, env: NodeJS.ProcessEnv = process.env): Arguments {
  const given = new Map(parsed.given)
  const add = (name: string, ...values: string[]): unknown => given.set(name, [...(given.get(name) ?? []), ...values])
  // To Cucumber "@name" is a file that lists scenarios, but if there is no such file it can only be a tag.
  const tags = parsed.positionals.filter((word) => /^(not |\()*@/.test(word) && !existsSync(word))
  const positionals = parsed.positionals.filter((word) => !tags.includes(word))
  if (tags.length > 1 || (tags.length > 0 && given.has('tags'))) {
    throw new SuiteError({
      cause: `${tags.at(-1)} is a tag, but stands where a path does.`,
      remedy: 'Put the whole expression in quotes: --tags "@android or @ios"',
    })
  }
  if (tags.length > 0) add('tags', ...tags)

  const waiting: string[] = []
  for (const [name, flag] of env.npm_lifecycle_event ? Object.entries(flags) : []) {
    const value =
      env[`npm_config_${name.replaceAll('-', '_')}`] ??
      (name === 'tags' ? (env.npm_config_t ?? tagLike(env.npm_config_tag)) : undefined)
    if (!value || given.has(name) || /^(help|config)$/.test(name)) continue
    if (!flag.value) add(name)
    // npm reads a flag that it does not know as a switch, and passes its value on as a plain word.
    else if (value === 'true') waiting.push(name)
    else add(name, value)
  }
  if (waiting.includes('tags')) throw missingValue('tags', flags.tags ?? { help: '' })
  const [name, other] = waiting
  if (name && (other || positionals.length !== 1)) {
    const cause = `npm kept ${waiting.map((each) => `--${each}`).join(' and ')} for itself, because no -- came first.`
    throw new SuiteError({
      cause,
      remedy: `Write it, and in PowerShell quote it: npm run ${env.npm_lifecycle_event} '--' --${name} …`,
    })
  }
  if (name) add(name, ...positionals.splice(0))
  if (env.npm_lifecycle_event && 'on' in flags && !given.has('on'))
    for (const profile of swallowedProfiles(env)) add('on', profile)
  return { positionals, given }
}

function tagLike(value: string | undefined): string | undefined {
  return value?.includes('@') ? value : undefined
}

/** npm takes --on for its own --only and drops it without a trace, except in the log that it starts at each run. */
function swallowedProfiles({
  npm_config_logs_dir: logs,
  npm_config_cache: cache = '',
  npm_lifecycle_event: script,
}: NodeJS.ProcessEnv): string[] {
  try {
    const folder = logs ?? join(cache, '_logs')
    const age = (file: string): number =>
      performance.timeOrigin - Date.parse(file.replace(/^(.{13})_(..)_(..)_(...)Z.*/, '$1:$2:$3.$4Z'))
    const recent = readdirSync(folder).filter((file) => age(file) >= 0 && age(file) < 10_000)
    const running = recent
      .map((file) => readFileSync(join(folder, file), 'utf8'))
      .filter((log) => !/^\d+ verbose exit /m.test(log))
    const lines = running
      .flatMap((log) => /^\d+ verbose argv (.*)$/m.exec(log)?.[1] ?? [])
      .filter((line) => line.includes(`"${script}"`))
    // With two of them there is no telling which is ours.
    const [before = ''] = lines.length === 1 ? (lines[0]?.split('"--"') ?? []) : []
    return [...before.matchAll(/"--on" "([^"]+)"/g)].map(([, profile = '']) => profile)
  } catch {
    return []
  }
}
