// Writes one platform's locator into the text of a locator file, and leaves all else as it is.
import { locatorKeys, platformKeys } from '../../suite/keys'
import { strategies } from '../../suite/locators/strategies'
import type { Platform } from '../../suite/model'
import { type Content, inline, type Path, type YamlDraft } from '../../suite/yaml/editing'
import { isMobile } from '../../suite/yaml/values'
import { flowMapping, scalar, type Scalars } from '../../suite/yaml/writing'

/** `others` are the platforms that must keep a locator which has served them all. */
export function writeLocator(
  draft: YamlDraft,
  element: string,
  platform: Platform,
  locator: Scalars,
  others: readonly Platform[],
): void {
  const path = ['elements', element]
  const isOneForAll = !draft.keysAt(path)?.some(isLayer)
  const written = isOneForAll ? draft.lineAt(path) : undefined
  if (written !== undefined) {
    draft.set(path, new Map(inOrder([...layersFor(others), platform]).map((key) => [key, written])))
  } else handDown(draft, path, platform, others)

  const other = platform === 'android' ? 'ios' : 'android'
  const keys = draft.keysAt(path) ?? []
  if (isMobile(platform) && !keys.includes(other)) draft.rename([...path, 'mobile'], other)
  replaceLocator(draft, [...path, platform], locator)
}

/** The keys that say where an element is, unlike `timeout` and `secret`, which say how to treat it. */
const locating = Object.keys(locatorKeys).filter((key) => key !== 'timeout' && key !== 'secret')

/** Key by key where it is a map already, so that it keeps its style, its comments and its `timeout`. */
function replaceLocator(draft: YamlDraft, path: Path, locator: Scalars): void {
  const old = draft.keysAt(path)
  if (!old?.length) return draft.set(path, flowMapping(locator))
  const [before, strategy] = [old.find(isStrategy), Object.keys(locator).find(isStrategy)]
  if (before && strategy && !old.includes(strategy)) draft.rename([...path, before], strategy)
  for (const [key, value] of Object.entries(locator)) if (value !== undefined) draft.set([...path, key], scalar(value))
  for (const key of old) if (locating.includes(key) && locator[key] === undefined) draft.remove([...path, key])
}

/** What the element itself says of its place would hold for the new locator too, so it moves to the other platforms. */
function handDown(draft: YamlDraft, path: Path, platform: Platform, others: readonly Platform[]): void {
  const keys = draft.keysAt(path) ?? []
  const shared = keys.filter((key) => locating.includes(key))
  const valueOf = (key: string): [string, Content] => [key, draft.portable([...path, key])]
  const says = (layer: string): readonly string[] => draft.keysAt([...path, layer]) ?? ['css']

  for (const layer of keys.filter((key) => isLayer(key) && key !== platform)) {
    const own = says(layer)
    const hasStrategy = own.some(isStrategy)
    if (!hasStrategy && /android|ios/.test(layer) && keys.includes('mobile')) continue
    const isRole = hasStrategy ? own.includes('role') : shared.includes('role')
    const lacking = shared.filter(
      (key) => !own.includes(key) && (isStrategy(key) ? !hasStrategy : key !== 'name' || isRole),
    )
    for (const [key, value] of lacking.map(valueOf)) draft.set([...path, layer, key], value)
  }
  if (shared.length === 0) return
  const unserved = others.filter((each) => !keys.includes(each) && !(isMobile(each) && keys.includes('mobile')))
  const added = shared.some(isStrategy) ? layersFor(unserved) : []
  const locator = inline(new Map(shared.map(valueOf)))
  for (const layer of inOrder([...added, platform])) if (!keys.includes(layer)) draft.set([...path, layer], locator)
  for (const key of shared) draft.remove([...path, key])
}

function layersFor(platforms: readonly Platform[]): string[] {
  const both = platforms.filter(isMobile).length === 2
  return both ? ['mobile', ...platforms.filter((each) => !isMobile(each))] : [...platforms]
}

function inOrder(layers: readonly string[]): string[] {
  return ['mobile', 'android', 'ios', 'web', 'windows'].filter((layer) => layers.includes(layer))
}

function isLayer(key: string): boolean {
  return Object.hasOwn(platformKeys, key)
}

function isStrategy(key: string): boolean {
  return strategies.some((strategy) => strategy === key)
}
