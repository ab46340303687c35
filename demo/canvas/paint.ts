/** Paints shapes with the 2D canvas API, which the browser and the phones' screenshots both have. */
import type { Shape } from './shapes'

type Pen<Path> = Pick<
  CanvasRenderingContext2D,
  'save' | 'restore' | 'translate' | 'beginPath' | 'arc' | 'fillText' | 'font' | 'textAlign' | 'textBaseline'
> & {
  fillStyle: unknown
  roundRect(x: number, y: number, width: number, height: number, radius: number): void
  fill(path?: Path): void
}

/** One unit of the pen must be one point. `fonts` is a CSS font family list. */
export function paint<Path>(pen: Pen<NoInfer<Path>>, shapes: Shape[], fonts: string, Path: new (data: string) => Path) {
  for (const shape of shapes.filter(({ color }) => color)) {
    pen.save()
    pen.fillStyle = shape.color
    if ('text' in shape) {
      pen.font = `${shape.size ?? 16}px ${fonts}`
      pen.textAlign = 'center'
      pen.textBaseline = 'middle'
      pen.fillText(shape.text, ...shape.at)
    } else if ('path' in shape) {
      pen.translate(...(shape.at ?? [0, 0]))
      pen.fill(new Path(shape.path))
    } else {
      pen.beginPath()
      if ('rect' in shape) pen.roundRect(...shape.rect, shape.radius ?? 0)
      else pen.arc(...shape.circle, 0, 2 * Math.PI)
      pen.fill()
    }
    pen.restore()
  }
}
