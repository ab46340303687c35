// The tables of commands, YAML keys, failure codes and limits, from the tables that the program itself reads.
import { built } from './build.mjs'
import { code, plain, table } from './markdown.mjs'

/** @typedef {Record<string, { short?: string, value?: string, help: string }>} Flags */
/** @typedef {{ takes: string, job: string, flags: Flags, examples: [string, string][] }} Command */

export function commandTables() {
  /** @type {[string, Command][]} */
  const commands = [...built('cli/commands').commands]
  const overview = commands.map(([name, { job }]) => [`[${code(name)}](#trellis-${name})`, plain(job)])
  return [table(['command', 'job'], overview), ...commands.flatMap(commandSection)].join('\n\n')
}

/** @param {string} name One of the exports of src/suite/keys.ts. */
export function keyTable(name) {
  /** @type {Record<string, { meaning: string }>} */
  const keys = built('suite/keys')[name]
  return table(
    ['key', 'meaning'],
    Object.entries(keys).map(([key, { meaning }]) => [code(key), plain(meaning)]),
  )
}

export function failureTable() {
  /** @type {Record<string, [string, string]>} */
  const codes = built('core/failure').failureCodes
  return table(
    ['code', 'category', 'meaning'],
    Object.entries(codes).map(([name, row]) => [code(name), ...row]),
  )
}

/** @type {Record<string, [what: string, unit?: number]>} */
const limitNames = {
  fileBytes: ['megabytes in a file', 1024 * 1024],
  lineLength: ['characters in a line'],
  yamlDepth: ['levels of nesting in YAML'],
  aliasedValues: ["values that a YAML file's aliases stand for"],
  yamlSyntaxMistakes: ['invalid lines that are reported for one YAML file'],
  extendsDepth: ['profiles in a chain of `extends`'],
  variableDepth: ['variables inside the defaults of other variables'],
  durationMs: ['hours in a duration', 60 * 60 * 1000],
  devices: ['`devices` in a profile'],
  bodyBytes: ['MB in a body that a step sends, reads or stubs, or in a download that it reads', 2 ** 20],
  sentRequests: ["of an app's requests that one scenario keeps"],
  sentBytes: ['MB in the bodies of those requests', 2 ** 20],
}

export function limitTable() {
  const rows = Object.entries(built('core/limits').limits).map(([name, most]) => {
    const [what, unit = 1] = limitNames[name] ?? []
    if (!what) throw new Error(`Say in scripts/docs/tables.mjs what the limit ${name} counts.`)
    return [what, (most / unit).toLocaleString('en')]
  })
  return table(['what', 'at most'], rows)
}

/** @param {[string, Command]} command */
function commandSection([name, { takes, job, flags, examples }]) {
  const line = (/** @type {string} */ words) => `trellis ${name} ${words}`.trimEnd()
  const shown = examples.map(([words, effect]) => `# ${effect}\nnpx ${line(words)}`)
  const rows = Object.entries(flags)
    .filter(([flag]) => flag !== 'help')
    .map(([flag, { short, value, help }]) => [
      [`--${flag} ${value ?? ''}`.trimEnd(), ...(short ? [`-${short}`] : [])].map(code).join(', '),
      plain(help),
    ])
  return [
    `## trellis ${name}`,
    `${code(line(takes))}: ${plain(job)}`,
    `\`\`\`sh\n${shown.join('\n')}\n\`\`\``,
    ...(rows.length > 0 ? [table(['flag', 'effect'], rows)] : []),
  ]
}
