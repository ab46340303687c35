/** What a canvas holds, as data, for the phones and the browser alike. */
import type { Actions, Condition, Template } from '../phone/model/app-model'
import type { Variables } from '../phone/model/variables'
import { contains, type Point } from '../phone/model/view'

/** Lengths are points from the canvas's top left corner. Later shapes lie on top of earlier ones. */
export type Shape = {
  /** A CSS colour. A shape without one is not drawn, which makes a bare tap area. */
  color?: string
  when?: Condition
} & (
  | { rect: [x: number, y: number, width: number, height: number]; radius?: number; tap?: Actions }
  | { circle: [x: number, y: number, radius: number] }
  /** SVG path data, with its origin moved to `at`. */
  | { path: string; at?: [x: number, y: number] }
  /** One line, centred on `at`. The default size is 16. */
  | { text: Template; at: [x: number, y: number]; size?: number }
)

/** The shapes whose conditions hold, with their texts filled in. */
export function currentShapes(shapes: Shape[], variables: Variables): Shape[] {
  return shapes
    .filter(({ when }) => variables.holds(when))
    .map((shape) => ('text' in shape ? { ...shape, text: variables.fill(shape.text) } : shape))
}

/** The actions of the topmost tap area at the point. */
export function actionsAt(shapes: Shape[], point: Point): Actions | undefined {
  const areas = shapes.filter((shape) => 'rect' in shape)
  return areas.findLast(({ tap, rect: [x, y, width, height] }) => tap && contains({ x, y, width, height }, point))?.tap
}
