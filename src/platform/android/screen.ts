// The UiAutomator2 server's page source as screen nodes.
import { readPageSource } from '../page-source'
import type { ScreenNode } from '../screen-node'

export function androidScreen(xml: string): ScreenNode {
  return readPageSource(xml, (tag, attribute) => ({
    type: attribute('class') ?? tag,
    id: attribute('resource-id'),
    accessibility: attribute('content-desc'),
    // An empty field gives its hint as its text.
    text:
      attribute('showing-hint') === 'true' || attribute('text') === attribute('hint') ? undefined : attribute('text'),
    hint: attribute('hint'),
    visible: attribute('displayed') !== 'false',
    clickable: attribute('clickable') === 'true',
  }))
}
