// Reads one element of a locator file into a locator for each platform.
import { contexts, elementKeys, locatorKeys, platformKeys } from '../keys'
import { type ElementDefinition, type Locator, platforms } from '../model'
import { isTextStrategy, relations, strategies, strategyTraits } from './strategies'
import type { YamlEntry, YamlNode, YamlText } from '../yaml/nodes'
import { type Fields, isMobile, spread, type Values } from '../yaml/values'

/** `{name}`, but neither the `{2}` nor the `\p{L}` of a regular expression. */
export const holePattern = /(?<!\\[pP])\{([\p{L}_][\p{L}\p{M}\p{N}_]*)\}/gu

export function readElement(
  page: string,
  { key: name, value: node, at }: YamlEntry,
  values: Values,
): ElementDefinition | undefined {
  const failures = values.failures
  const holes: YamlText[] = []
  const fields = node.kind === 'map' ? values.fields(node, elementKeys, 'an element') : undefined
  const shared = fields ? readLayer(fields, holes, values) : readSelector(node, `"${name}"`, holes, values)
  const layers = new Map<string, Layer>()
  for (const key of Object.keys(platformKeys) as (keyof typeof platformKeys)[]) {
    const own = fields?.[key]?.value
    if (own?.kind === 'map')
      layers.set(key, readLayer(values.fields(own, locatorKeys, 'a locator') ?? {}, holes, values))
    else if (own) layers.set(key, readSelector(own, `"${key}"`, holes, values))
  }
  const listed = fields?.absent && values.items(fields.absent.value, '"absent"')
  const absent = listed?.flatMap((item) => values.oneOf(item, platforms, '"absent"') ?? [])
  const both = absent?.find((platform) => layers.has(platform))
  if (both)
    values.refuse(
      fields?.absent?.at ?? at,
      `"${name}" has a locator for ${both}, and is also absent there.`,
      'Remove one of the two.',
    )
  if (values.failures > failures) return undefined

  const locators = spread((platform) => {
    const own = layers.get(platform)
    const mobile = isMobile(platform) && !own?.target ? layers.get('mobile') : undefined
    const { target, name: roleName, ...modifiers } = { ...shared, ...mobile, ...own }
    if (!target || absent?.includes(platform)) return undefined
    const named = target.strategy === 'role' && roleName !== undefined ? { name: roleName } : {}
    return { secret: false, ...target, ...named, ...modifiers }
  })
  const all = Object.values(locators)
  const lacking = [...layers.keys()].find((key) =>
    key === 'mobile' ? !locators.android && !locators.ios : !(key in locators),
  )
  for (const [key, layer] of [['', shared] as const, ...layers]) {
    const roles = key === '' ? all : [layer.target ?? shared.target ?? layers.get('mobile')?.target]
    if (layer.name === undefined || roles.some((each) => each?.strategy === 'role')) continue
    const remedy = 'Add a role, as in { role: button, name: Log in }, or use "text" or "accessibility".'
    return values.refuse(fields?.[key as 'web']?.at ?? at, '"name" goes with "role" only.', remedy)
  }
  if (all.some(({ threshold }) => threshold) && !all.some(({ strategy }) => strategy === 'image')) {
    return values.refuse(at, '"threshold" goes with "image" only.', 'Remove it.')
  }
  if (all.length === 0 || lacking !== undefined) {
    const cause = `"${name}" does not say how to find it${lacking ? ` on ${lacking}` : ''}.`
    return values.refuse(at, cause, `Add one of: ${strategies.join(', ')}.`)
  }
  holes.sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column)
  const parameters = holes.flatMap(({ value }) => [...value.matchAll(holePattern)].map((hole) => hole[1] ?? ''))
  return { page, name, parameters: [...new Set(parameters)], locators, ...(absent && { absent }), at }
}

/** YAML keeps only the start of `form #email` and `Order #12`. */
function checkCutOff(text: YamlText, values: Values): void {
  if (/^#(?:[^\s#]\S*$|\d|[^\s#]\S* +[>+~.#[])/.test(text.comment ?? '')) values.cutOff(text)
  else if (/^#[^\s#]/.test(text.comment ?? '')) values.cutOff(text, 'warn')
}

/** What one level says: the element itself, or one of its platforms. */
type Layer = { -readonly [Key in Exclude<keyof Locator, TargetKey>]?: Locator[Key] } & {
  target?: Pick<Locator, TargetKey>
}
type TargetKey = 'strategy' | 'value' | 'holds' | 'at'

/** These hold no spaces, so what follows one is a comment. */
const oneWord: readonly string[] = [...strategies.filter((each) => strategyTraits[each].oneWord), ...relations]

function readSelector(node: YamlNode, what: string, holes: YamlText[], values: Values): Layer {
  const text = values.text(node, what)
  if (!text) return {}
  checkCutOff(text, values)
  const tight = text.plain ? /^(\w+):(?!:)(\S.*)/.exec(text.value) : null
  if (tight && Object.hasOwn(elementKeys, tight[1] ?? '')) {
    values.refuse(text.at, 'YAML needs a space after the colon.', `Write: { ${tight[1]}: ${tight[2]} }`)
  }
  holes.push(text)
  return { target: { strategy: 'selector', value: text.value, at: text.at } }
}

function readLayer(fields: Fields<keyof typeof locatorKeys>, holes: YamlText[], values: Values): Layer {
  const layer: Layer = {}
  const textOf = ({ key, value }: YamlEntry): YamlText | undefined => {
    const text = values.text(value, `"${key}"`)
    if (text && !oneWord.includes(key)) checkCutOff(text, values)
    if (text) holes.push(text)
    return text
  }
  const written = Object.values(fields).flatMap((entry) => {
    const strategy = strategies.find((each) => each === entry.key)
    const text = strategy && textOf(entry)
    return text ? [{ strategy, value: text.value, at: text.at, keyAt: entry.at }] : []
  })
  const main = written.find(({ strategy }) => !isTextStrategy(strategy)) ?? written[0]
  if (main) layer.target = { strategy: main.strategy, value: main.value, at: main.at }
  for (const { strategy, value, keyAt } of written.filter((each) => each !== main)) {
    const rival = layer.target?.holds && isTextStrategy(strategy) ? layer.target.holds.strategy : main?.strategy
    if (layer.target && isTextStrategy(strategy) && !/^(text|contains|image|ocr)$/.test(rival ?? '')) {
      layer.target = { ...layer.target, holds: { strategy, value } }
    } else {
      const cause = `A locator has one strategy, but this has "${rival}" and "${strategy}".`
      values.refuse(keyAt, cause, 'Keep one. To narrow it down, add "within" or "index".')
    }
  }
  for (const key of ['name', ...relations] as const) if (fields[key]) layer[key] = textOf(fields[key])?.value
  if (fields.index) layer.index = readIndex(fields.index.value, values)
  if (fields.threshold) layer.threshold = readThreshold(fields.threshold.value, values)
  if (fields.context) layer.context = values.oneOf(fields.context.value, contexts, '"context"')
  if (fields.timeout) layer.timeout = values.duration(fields.timeout.value, '"timeout"')
  if (fields.secret) layer.secret = readFlag(fields.secret.value, values)
  return layer
}

function readIndex(node: YamlNode, values: Values): number | undefined {
  const text = values.text(node, '"index"')?.value
  if (text === undefined) return undefined
  if (/^\d{1,9}$/.test(text)) return Number(text)
  return values.refuse(node.at, `"index" cannot be "${text}".`, 'Write a whole number. The first match is 0.')
}

function readThreshold(node: YamlNode, values: Values): number | undefined {
  const text = values.text(node, '"threshold"')?.value
  if (text === undefined) return undefined
  if (/^\d*\.?\d+$/.test(text) && Number(text) >= 0.5 && Number(text) <= 1) return Number(text)
  return values.refuse(node.at, `"threshold" cannot be "${text}".`, 'Write a number from 0.5 to 1, such as 0.95.')
}

function readFlag(node: YamlNode, values: Values): boolean {
  if (node.kind === 'text' && /^(yes|no|on|off)$/i.test(node.value)) return /^(yes|on)$/i.test(node.value)
  return values.oneOf(node, ['true', 'false'], '"secret"') === 'true'
}
