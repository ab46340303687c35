// What a pointer would hit: where an element can be reached, and which control it belongs to.
import type { Reach } from '../../screen-node'
import type { Rect } from '../../surface'
import { faceOf, styledInput, wholeOf } from './controls/faces'
import { anyControl, comboBox, slider, valueControl } from './controls/kinds'
import { layerOf } from './controls/popups'
import type { Reader } from './reading'
import { descendantsOf, elementAt, lineOf, rectOf, visibleBox } from './tree'
import { partInSight } from './visibility'

/** It remembers the page's controls, so it serves one moment only. */
export class Pointing {
  /** The control of each box or picture that is drawn for one. */
  private readonly owners = new Map<Element, Element>()

  constructor(private readonly read: Reader) {
    for (const control of descendantsOf(document).filter((each) => each.matches(`${styledInput}, ${comboBox}`))) {
      const face = faceOf(control)
      if (!face || !this.isControl(control)) continue
      const whole = face === control && control.matches(comboBox) ? wholeOf(control) : face
      if (whole !== control && !whole.matches(anyControl)) this.owners.set(whole, control)
    }
  }

  /** An open list with no role has the marks of a select with none, but floats, and has a line for each option. */
  isControl(element: Element): boolean {
    if (!element.matches(anyControl)) return false
    const isUnmarked = element.matches(comboBox) && element.matches('div:not([role], [aria-haspopup])')
    return !(isUnmarked && layerOf(element) && this.read(element).trim().includes('\n'))
  }

  /** The control that a click on the element works, if that is not the element itself. */
  controlAround(element: Element): Element | undefined {
    const layer = layerOf(element)
    for (const each of lineOf(element)) {
      const labelled = each instanceof HTMLLabelElement && each.control && faceOf(each.control) && each.control
      const control = labelled || this.owners.get(each) || (this.isControl(each) ? each : undefined)
      if (!control) continue
      // A list may lie inside the control that has opened it.
      const isListed = control.matches(comboBox) && layer && rectOf(layer).height > rectOf(each).height + 8
      return control === element || isListed || this.actsAlone(element, control) ? undefined : control
    }
    return undefined
  }

  /** A small picture with no words, which may have a listener that nothing in the page's tree tells of. */
  isIcon(element: Element): boolean {
    if (element.matches(anyControl) || (element.firstElementChild && element.localName !== 'svg')) return false
    const { width, height } = element.getBoundingClientRect()
    if (Math.min(width, height) < 6 || Math.max(width, height) > 64) return false
    if (/[\p{L}\p{N}]/u.test(this.read(element))) return false
    return element.matches('svg, img, i, [class*=icon i]') || getComputedStyle(element).cursor === 'pointer'
  }

  reachOf(element: Element, face: Element): Reach {
    const inSight = partInSight(face)
    const rect = inSight && visibleBox(inSight)
    if (!rect || rect.width <= 0 || rect.height <= 0) return {}
    const own = lineOf(face)
    const hits = samplesOf(rect).map(([x, y]) => elementAt(x, y))
    const others = hits.flatMap((hit) =>
      hit && !own.includes(hit) && !lineOf(hit).includes(face) && hit !== element && !this.isPartOf(hit, element)
        ? hit
        : [],
    )
    if (others.length === hits.length) return {}
    const covers = [...new Set(others.map((hit) => layerOf(hit, face) ?? hit))].map((each) => visibleBox(each))
    return { rect, covers: covers.length > 0 ? covers : undefined }
  }

  private isPartOf(hit: Element, control: Element): boolean {
    return control.matches(valueControl) && this.controlAround(hit) === control
  }

  /** Such as the cross that closes a tab, or that takes a choice out of its box. */
  private actsAlone(element: Element, control: Element): boolean {
    if (control.matches(`button, ${slider}`) || !this.isIcon(element)) return false
    const names = lineOf(element)
      .slice(0, 2)
      .flatMap((each) =>
        each === control ? [] : ['class', 'aria-label', 'title', 'data-testid'].map((name) => each.getAttribute(name)),
      )
    const isInRow = control.matches('a, [role=treeitem]') && this.read(control).trim() !== ''
    return (
      element.matches('[onclick]') ||
      /close|delete|remove|clear|cancel|trash/i.test(names.join()) ||
      (isInRow && element.matches('[title], [aria-label]'))
    )
  }
}

/** The middle, and a point near each corner. */
function samplesOf({ x, y, width, height }: Rect): (readonly [number, number])[] {
  const shares = [
    [0.5, 0.5],
    [0.1, 0.2],
    [0.9, 0.2],
    [0.1, 0.8],
    [0.9, 0.8],
  ] as const
  return shares.map(([across, down]) => [x + width * across, y + height * down])
}
