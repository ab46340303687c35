// The UiAutomator2 server's page source as screen nodes.
import { readPageSource } from '../page-source'
import type { ScreenNode } from '../screen-node'
import type { Rect } from '../surface'

export function androidScreen(xml: string): ScreenNode {
  return readPageSource(xml, (tag, attribute, attributes) => ({
    type: attribute('class') ?? tag,
    id: attribute('resource-id'),
    accessibility: attribute('content-desc'),
    // An empty field gives its hint as its text.
    text:
      attribute('showing-hint') === 'true' || attribute('text') === attribute('hint') ? undefined : attribute('text'),
    hint: attribute('hint'),
    visible: attribute('displayed') !== 'false',
    clickable: attribute('clickable') === 'true',
    details: {
      rect: rectOf(attribute('bounds') ?? `0,0 ${attribute('width')},${attribute('height')}`),
      attributes,
      editable: /EditText|AutoComplete/.test(attribute('class') ?? tag),
      password: attribute('password') === 'true',
      checked: attribute('checkable') === 'true' ? attribute('checked') === 'true' : undefined,
    },
  }))
}

/** From `[left,top][right,bottom]`. */
function rectOf(bounds: string): Rect {
  const [x = 0, y = 0, right = 0, bottom = 0] = bounds.match(/-?\d+/g)?.map(Number) ?? []
  return { x, y, width: right - x, height: bottom - y }
}
