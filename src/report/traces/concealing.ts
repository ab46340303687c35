// Takes secrets out of a trace's screens: out of their trees and pages as text, and out of their pictures as pixels.
import type { Box, Moment, TraceNode } from '../../core/trace'
import { conceal, keptSecrets, mask } from '../../secrets/secrets'
import { bundled } from '../../system/bundled'

/** Only what `moments` need is kept. */
export function concealedContents(moments: readonly Moment[], contents: readonly (string | null)[]): (string | null)[] {
  const shown = contents.map((): string | null => null)
  const put = (place: number | undefined, change: (content: string) => string): void => {
    const content = contents[place ?? -1]
    if (place !== undefined && typeof content === 'string') shown[place] ??= change(content)
  }
  for (const moment of moments) {
    const tree = contents[moment.tree]
    // Without its tree, nothing says where a picture shows a secret.
    if (typeof tree !== 'string') continue
    put(moment.tree, () => JSON.stringify(concealedNode(JSON.parse(tree) as TraceNode)))
    put(moment.page, (page) => JSON.stringify(JSON.parse(page, concealedPart)))
    for (const place of moment.texts ?? []) put(place, conceal)
    put(moment.picture, (picture) => concealedPicture(picture, JSON.parse(tree) as TraceNode, moment))
  }
  return shown
}

/** A PNG file in Base64, with a grey box over each node that takes a password or shows a secret. */
export function concealedPicture(
  picture: string,
  tree: TraceNode,
  { width, hidesFrames = false }: Pick<Moment, 'width' | 'hidesFrames'>,
): string {
  const boxes = secretBoxes(tree, hidesFrames && keptSecrets().size > 0)
  if (boxes.length === 0) return picture
  const { PNG } = bundled('png')
  const image = PNG.sync.read(Buffer.from(picture, 'base64'))
  const scale = width ? image.width / width : 1
  const inside = (value: number, most: number): number => Math.min(most, Math.max(0, Math.round(value * scale)))
  for (const box of boxes) {
    const [left, right] = [inside(box.x, image.width), inside(box.x + box.width, image.width)]
    for (let y = inside(box.y, image.height); y < inside(box.y + box.height, image.height); y++)
      image.data.fill(grey, 4 * (y * image.width + left), 4 * (y * image.width + right))
  }
  return PNG.sync.write(image, { filterType: 2, deflateLevel: 6, deflateStrategy: 0 }).toString('base64')
}

const grey = Buffer.from([128, 128, 128, 255])

function secretBoxes(node: TraceNode, hidesFrames: boolean): Box[] {
  const { details, text, accessibility, type, visible } = node
  const words = [text, accessibility, details?.value, details?.attributes.value]
  const showsSecret = words.some((each) => each && conceal(each) !== each)
  const isSecret = showsSecret || details?.password || (hidesFrames && /^i?frame$|WebView$/.test(type))
  const own = isSecret && visible && details ? [details.rect] : []
  return [...own, ...node.children.flatMap((child) => secretBoxes(child, hidesFrames))]
}

/** Attributes may hold what was typed, and a locator is made of none but the title. */
function concealedNode({ type, id, testId, role, classes, fieldName, details, ...node }: TraceNode): TraceNode {
  const shown = (text: string | undefined): string | undefined => text && conceal(text)
  const title = shown(details?.attributes.title)
  const { rect, editable, password } = details ?? {}
  return {
    ...{ type, role, visible: node.visible, clickable: node.clickable },
    ...{ id: shown(id), testId: shown(testId), fieldName: shown(fieldName), classes: classes?.map(conceal) },
    ...{ accessibility: shown(node.accessibility), hint: shown(node.hint) },
    text: password && node.text && node.text !== node.hint ? mask : shown(node.text),
    details: rect && { rect, editable, password, attributes: title ? { title } : {} },
    children: node.children.map(concealedNode),
  }
}

function concealedPart(key: string, value: unknown): unknown {
  return typeof value === 'string' && key !== 'tag' ? conceal(value) : value
}
