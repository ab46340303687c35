/** The word game, on a canvas that has one pixel for each of the display's. */
import { boardSize, gameShapes, newGame } from '../../app/game'
import { paint } from '../../canvas/paint'
import { actionsAt, currentShapes } from '../../canvas/shapes'
import type { Actions } from '../../phone/model/app-model'
import { Variables } from '../../phone/model/variables'
import { element } from './element'

export function game(): void {
  const canvas = element('canvas', HTMLCanvasElement)
  const variables = new Variables({ state: newGame }, 'web')
  const shapes = () => currentShapes(gameShapes(), variables)
  const redraw = () => {
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio)
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio)
    const pen = canvas.getContext('2d')
    if (!pen) return
    pen.scale(canvas.width / boardSize.width, canvas.height / boardSize.height)
    paint(pen, shapes(), 'system-ui, sans-serif', Path2D)
  }

  canvas.style.maxWidth = `${boardSize.width}px`
  canvas.style.aspectRatio = `${boardSize.width} / ${boardSize.height}`
  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    const scale = canvas.clientWidth / boardSize.width
    run(actionsAt(shapes(), { x: offsetX / scale, y: offsetY / scale }), variables)
    redraw()
  })
  new ResizeObserver(redraw).observe(canvas)
  onDensityChange(redraw)
}

/** The game's actions only read and change variables. */
function run(actions: Actions | undefined, variables: Variables): void {
  for (const action of [actions ?? []].flat()) {
    if ('if' in action) run(variables.holds(action.if) ? action.then : action.else, variables)
    else if ('set' in action || 'increment' in action) variables.change(action)
  }
}

function onDensityChange(listener: () => void): void {
  const changed = () => {
    listener()
    onDensityChange(listener)
  }
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true })
}
