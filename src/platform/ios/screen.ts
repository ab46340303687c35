// WebDriverAgent's page source as screen nodes.
import { readPageSource } from '../page-source'
import type { ScreenNode } from '../screen-node'

export function iosScreen(xml: string): ScreenNode {
  return readPageSource(xml, (tag, attribute, attributes) => {
    const [type, name] = [attribute('type') ?? tag, attribute('name')]
    const text = attribute('label') ?? (type === 'XCUIElementTypeStaticText' ? attribute('value') : undefined)
    const measure = (side: string): number => Number(attribute(side) ?? 0)
    return {
      type,
      id: name === text ? undefined : name,
      accessibility: name,
      text,
      hint: attribute('placeholderValue'),
      visible: attribute('visible') !== 'false',
      clickable: takesTaps.test(type),
      details: {
        rect: { x: measure('x'), y: measure('y'), width: measure('width'), height: measure('height') },
        attributes,
        editable: /(Field|TextView)$/.test(type),
        password: type === 'XCUIElementTypeSecureTextField',
        checked: /(Switch|Toggle|CheckBox)$/.test(type) ? attribute('value') === '1' : undefined,
      },
    }
  })
}

/** iOS has no attribute for this. */
const takesTaps = /(Button|Cell|Link|Switch|Toggle|Field|TextView|Key|Tab|MenuItem|Slider|PickerWheel|Icon|CheckBox)$/
