/** Reads a page source taken from a real phone into views, keeping every attribute as written. */
import { DOMParser, onErrorStopParsing, type Element } from '@xmldom/xmldom'
import type { Platform } from './app-model'
import { flatten, makeView, type Rect, type Screen, type View } from './view'

export function readPageSource(xml: string, platform: Platform, key: string): Screen {
  const { rootTag, describe, scale } = dialects[platform]
  const top = new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml.trim(), 'text/xml').documentElement
  if (top?.tagName !== rootTag) throw new Error(`A page source for ${platform} starts with <${rootTag}>`)
  const root = readElement(top, key, describe)
  const { width, height } = root.frame.width > 0 ? root.frame : (root.children[0] ?? root).frame
  root.frame = root.visible = { x: 0, y: 0, width, height }
  return { showing: 'file', size: { width, height }, scale, root }
}

/** The little that such a screen can do: a field takes the focus and text, and a switch with no switch in it flips. */
export function changeSource(root: View, view: View, change: 'tap' | { text: string }): void {
  const all = flatten(root)
  const isAndroid = root.source?.tag === 'hierarchy'
  const write = ({ source }: View, name: string, value: unknown) => source && (source.attributes[name] = String(value))
  if (change !== 'tap') return void write(view, isAndroid ? 'text' : 'value', (view.text = change.text))
  for (const each of view.kind === 'field' ? all.filter(({ kind }) => kind === 'field') : []) {
    each.focused = each === view
    if (isAndroid) write(each, 'focused', each.focused)
  }
  if (view.source?.attributes.checkable === 'true') write(view, 'checked', (view.checked = !view.checked))
  const isSwitch = ({ source }: View) => source?.tag === 'XCUIElementTypeSwitch'
  if (!isSwitch(view) || view.children.some(isSwitch)) return
  const value = view.source?.attributes.value === '1' ? 0 : 1
  for (const each of all) if (isSwitch(each) && flatten(each).includes(view)) write(each, 'value', value)
}

type Attributes = Record<string, string>
type Describe = (attributes: Attributes) => Partial<View> & { frame: Rect }

const dialects = {
  android: { rootTag: 'hierarchy', describe: describeAndroid, scale: 2.75 },
  ios: { rootTag: 'AppiumAUT', describe: describeIos, scale: 1 },
}

function readElement(element: Element, key: string, describe: Describe): View {
  const attributes = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]))
  const children = [...element.childNodes]
    .filter((node): node is Element => node.nodeType === node.ELEMENT_NODE)
    .map((child, position) => readElement(child, `${key}.${position}`, describe))
  const isField = /(EditText|Field)$/.test(attributes.class ?? element.tagName)
  const kind = isField ? 'field' : children.length > 0 ? 'container' : 'label'
  const enabled = attributes.enabled !== 'false'
  return makeView({
    key,
    kind,
    enabled,
    children,
    // `uiautomator dump` calls every element "node", where Appium's server names it after its class.
    source: { tag: element.tagName === 'node' ? (attributes.class ?? '') : element.tagName, attributes },
    ...describe(attributes),
  })
}

function describeAndroid(attributes: Attributes): ReturnType<Describe> {
  const corners = attributes.bounds?.match(/-?\d+/g)?.map(Number) ?? [0, 0, attributes.width, attributes.height]
  const [x = 0, y = 0, right = 0, bottom = 0] = corners.map((corner) => Number(corner ?? 0))
  const frame = { x, y, width: right - x, height: bottom - y }
  return {
    frame,
    visible: attributes.displayed === 'false' ? undefined : frame,
    text: attributes.text ?? '',
    id: attributes['resource-id'],
    label: attributes['content-desc'],
    clickable: attributes.clickable === 'true',
    checked: attributes.checked === 'true',
  }
}

function describeIos(attributes: Attributes): ReturnType<Describe> {
  const number = (name: string) => Number(attributes[name] ?? 0)
  const frame = { x: number('x'), y: number('y'), width: number('width'), height: number('height') }
  const type = attributes.type ?? ''
  return {
    frame,
    visible: attributes.visible === 'false' ? undefined : frame,
    text:
      (type.endsWith('Field')
        ? attributes.value
        : /(StaticText|Button)$/.test(type)
          ? (attributes.label ?? attributes.value)
          : '') ?? '',
    id: attributes.name,
    label: attributes.label,
    clickable: /(Button|Cell|Switch|Field|Link|Key)$/.test(type),
  }
}
