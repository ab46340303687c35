// Finds the controls of a phone's screen that a screen reader cannot name, or that are too small for a finger.
import { describe, isBackdrop, isInput, isInteractive, isNameless, labelBeside } from './controls'
import { closest, type UiNode, type UiTree } from './tree'

export interface Violation {
  readonly rule: string
  /** What the rule asks for. */
  readonly help: string
  readonly elements: readonly string[]
}

/** WCAG 2.2 asks for this much, in points. */
const smallest = 24

export const phoneRules = {
  'control-name': 'Controls must have a name that a screen reader can say',
  'target-size': `Controls must be at least ${smallest} by ${smallest} points`,
}

/** `scale` is how many of the tree's units make a point. */
export function violationsIn(tree: UiTree, scale: number, except: readonly string[]): Violation[] {
  const controls = tree.nodes.filter(
    (node) => node.visible && node.enabled && isInteractive(node) && !node.scrolls && !isBackdrop(node),
  )
  const isSmall = (node: UiNode): boolean =>
    Math.min(node.rect.width, node.rect.height) < smallest * scale && !isCutOff(node)
  // A part of a control has the control's name and size.
  const isPart = ({ parent }: UiNode): boolean => closest(parent, (each) => controls.includes(each)) !== undefined
  const breaking = {
    'control-name': controls.filter(
      (node) => isNameless(node) && !(isInput(node) && (isPart(node) || labelBeside(node))),
    ),
    'target-size': controls.filter((node) => isSmall(node) && !isPart(node)),
  }
  const shown = (node: UiNode): string => {
    const [x, y, width, height] = [node.rect.x, node.rect.y, node.rect.width, node.rect.height].map((each) =>
      Math.round(each / scale),
    )
    return `${isNameless(node) ? `the ${node.type}` : describe(node)}${node.id && ` (${node.id})`}, ${width} by ${height} at ${x}, ${y}`
  }
  return (Object.keys(phoneRules) as (keyof typeof phoneRules)[])
    .filter((rule) => !except.includes(rule) && breaking[rule].length > 0)
    .map((rule) => ({ rule, help: phoneRules[rule], elements: breaking[rule].map(shown) }))
}

/** Android gives only the part of a row that is in view. */
function isCutOff({ rect, parent }: UiNode): boolean {
  const list = closest(parent, ({ scrolls }) => scrolls)?.rect
  if (!list) return false
  const isAtEdge = (start: 'x' | 'y', size: 'width' | 'height'): boolean =>
    rect[size] <= Math.min(rect.width, rect.height) &&
    (rect[start] <= list[start] || rect[start] + rect[size] >= list[start] + list[size])
  return isAtEdge('x', 'width') || isAtEdge('y', 'height')
}
