// The screen as a few lines of text: each control and text, with the suite's name for it or else a locator.
import { now, sleep } from '../../core/clock'
import { StepFailure } from '../../core/failure'
import { SuiteError } from '../../core/mistake'
import { normalise } from '../../core/text'
import { adapterFor } from '../../platform'
import { cluesIn } from '../../platform/nearest/clues'
import { locatorsFor } from '../../platform/nearest/locators'
import { labelOf, Outline } from '../../platform/nearest/outline'
import { recogniser, settledLook } from '../../platform/nearest/verified'
import { wordsOf } from '../../platform/nearest/words'
import type { ScreenNode } from '../../platform/screen-node'
import { conceal, mask } from '../../secrets/secrets'
import { isSeenOnly, targetOf } from '../../suite/locators/references'
import type { ElementDefinition } from '../../suite/model'
import { type ScenarioContext, scopeOf } from '../context'

const mostLines = 200

export async function listControls(context: ScenarioContext): Promise<string> {
  const [{ device }, { platform }] = [context, context.profile]
  // This also opens the site in a browser that shows nothing yet.
  await device.surface.width()
  const screen = await drawnScreen(context)
  const outline = new Outline(screen)
  const names = await namesOn(context, outline)
  const repeatsItsControl = (node: ScreenNode): boolean =>
    outline.ancestors(node).some((outer) => outer.clickable && outline.caption(outer) === labelOf(node))
  const listed = outline.visible.filter(
    (node) => names.has(node) || node.clickable || (saysItself(node) && !repeatsItsControl(node)),
  )
  const lines = listed.slice(0, mostLines).map((node) => {
    const reference = names.get(node)?.join(', ') ?? locatorsFor(screen, node, platform, device.appId)[0] ?? ''
    return `${adapterFor(platform).naming.noun(node)}${wordsFor(node, outline)}   ${reference}`
  })
  if (listed.length > mostLines) lines.push(`and ${listed.length - mostLines} more`)
  return conceal(lines.join('\n')) || 'The screen shows no control and no text.'
}

/** An app that has just been started shows nothing for a moment. */
async function drawnScreen({ device, profile }: ScenarioContext): Promise<ScreenNode> {
  for (const deadline = now() + profile.timeout; ; await sleep(200)) {
    const screen = await device.screen()
    if (now() > deadline || new Outline(screen).visible.some((node) => node.clickable || saysItself(node)))
      return screen
  }
}

/** The name of a web page's row or region is made of what is in it, which is listed anyway. */
function saysItself(node: ScreenNode): boolean {
  return Boolean(node.text) || (labelOf(node) !== undefined && node.children.length === 0)
}

function wordsFor(node: ScreenNode, outline: Outline): string {
  const { editable, options, password, checked, reach } = node.details ?? {}
  const quoted = (text: string): string => JSON.stringify(normalise(conceal(text)).slice(0, 120))
  const holdsValue = editable ?? options
  const label = holdsValue ? labelOf({ ...node, text: undefined }) : outline.caption(node)
  const held = node.details?.value ?? node.text
  const value = holdsValue && held !== node.hint ? held : undefined
  const words = [
    label && quoted(label),
    value && `= ${quoted(password ? mask : value)}`,
    checked !== undefined && (checked ? '(checked)' : '(not checked)'),
    reach && !reach.rect && '(covered, or out of view)',
  ]
  return words.map((word) => (word ? ` ${word}` : '')).join('')
}

/** The device is asked about each element whose locator has words that are somewhere on the screen. */
async function namesOn(context: ScenarioContext, { visible }: Outline): Promise<Map<ScreenNode, string[]>> {
  const texts = visible.flatMap((node) => [
    node.text,
    node.accessibility,
    ...Object.values(node.details?.attributes ?? {}),
  ])
  const words = new Set([...new Set(texts)].flatMap((text) => wordsOf(text ?? '')))
  const names = new Map<ScreenNode, string[]>()
  for (const element of [...context.pages.values()].flatMap(({ elements }) => [...elements.values()])) {
    const locator = element.locators[context.profile.platform]
    if (!locator || element.parameters.length > 0) continue
    const clues = cluesIn(locator.strategy, locator.value, locator.name).own
    if (clues.length > 0 && !clues.some(({ text }) => wordsOf(text).every((word) => words.has(word)))) continue
    const node = await nodeOf(element, context, visible)
    if (node) names.set(node, [...(names.get(node) ?? []), `${element.page}.${element.name}`])
  }
  return names
}

async function nodeOf(element: ElementDefinition, context: ScenarioContext, nodes: readonly ScreenNode[]) {
  try {
    const target = targetOf(element, [], { ...scopeOf(context), near: [element.page] })
    if (isSeenOnly(target) || target.context || target.frame) return undefined
    const [match, other] = (await settledLook(context.device, target)).matches
    const is = match && !other ? await recogniser(match) : undefined
    return nodes.find((node) => is?.(node, undefined))
  } catch (error) {
    // A wrong locator is for `check` and for its own step to report.
    if (error instanceof SuiteError || error instanceof StepFailure) return undefined
    throw error
  }
}
