/** Reads an app from a JSON file, and refuses the mistakes that would otherwise pass unseen. */
import { readFileSync } from 'node:fs'
import type { Shape } from '../../canvas/shapes'
import { type Action, type Actions, type AppModel, type NodeModel, type ScreenModel, toolkits } from './app-model'

export function readApp(file: string): AppModel {
  try {
    const app = JSON.parse(readFileSync(file, 'utf8')) as AppModel
    checkApp(app)
    return app
  } catch (error) {
    throw new Error(`${file}: ${error instanceof Error ? error.message : String(error)}`, { cause: error })
  }
}

const kinds = 'label button image field switch checkbox slider chooser container row list overlay canvas webview'.split(
  ' ',
)
const verbs = 'set increment go back after if toast crash busy hang alert ask copy notify write request every'.split(
  ' ',
)
const handlers = ['tap', 'doubleTap', 'longPress', 'swipe', 'pull', 'pinch', 'touch', 'drop', 'key'] as const
const nodeKeys =
  `kind text id testId label class bind hint password maxLength options range draggable change submit when
  enabledWhen appearAfter vanishAfter enableAfter rebuildEvery slideFor hidden at width height direction color repeat
  shapes html inspectable children android ios`.split(/\s+/)
const shapeKeys = { rect: ['radius', 'tap'], circle: [], path: ['at'], text: ['at', 'size'] }

function checkApp(app: AppModel): void {
  const missing = (['id', 'name', 'launch', 'screens'] as const).find((key) => app[key] === undefined)
  if (missing) throw new Error(`the app needs "${missing}"`)
  if (app.toolkit) expectOneOf(app.toolkit, [...toolkits], 'toolkit')
  checkActions(app, app.launch, 'launch')
  for (const [url, actions] of Object.entries(app.links ?? {})) checkActions(app, actions, `links.${url}`)
  for (const [name, screen] of Object.entries(app.screens)) {
    if (!Array.isArray(screen.nodes)) throw new Error(`screens.${name} needs a list of "nodes"`)
    for (const variant of [screen, screen.android, screen.ios]) checkScreen(app, variant ?? {}, `screens.${name}`)
  }
}

function checkScreen(app: AppModel, screen: Partial<ScreenModel>, where: string): void {
  if (screen.toolkit) expectOneOf(screen.toolkit, [...toolkits], `${where}.toolkit`)
  for (const event of [...handlers, 'open', 'leave', 'return', 'shake'] as const) {
    checkActions(app, screen[event], `${where}.${event}`)
  }
  screen.nodes?.forEach((node, i) => checkNode(app, node, `${where}.nodes[${i}]`))
}

function checkNode(app: AppModel, { android, ios, ...node }: NodeModel, where: string): void {
  expectOneOf(node.kind, kinds, `${where}.kind`)
  for (const key of Object.keys(node)) expectOneOf(key, [...nodeKeys, ...handlers], where)
  for (const event of [...handlers, 'change', 'submit'] as const) {
    checkActions(app, node[event], `${where}.${event}`)
  }
  node.shapes?.forEach((shape, i) => checkShape(app, shape, `${where}.shapes[${i}]`))
  node.children?.forEach((child, i) => checkNode(app, child, `${where}.children[${i}]`))
  if (android) checkNode(app, { kind: node.kind, ...android }, `${where}.android`)
  if (ios) checkNode(app, { kind: node.kind, ...ios }, `${where}.ios`)
}

function checkShape(app: AppModel, shape: Shape, where: string): void {
  const [form, keys] = Object.entries(shapeKeys).find(([name]) => Object.hasOwn(shape, name)) ?? []
  if (!form || !keys) throw new Error(`${where}: a shape has one of ${Object.keys(shapeKeys).join(', ')}`)
  for (const key of Object.keys(shape)) expectOneOf(key, [form, ...keys, 'color', 'when'], where)
  if ('text' in shape && !Array.isArray(shape.at)) throw new Error(`${where}: a text needs "at": [x, y]`)
  if ('rect' in shape) checkActions(app, shape.tap, `${where}.tap`)
}

function checkActions(app: AppModel, actions: Actions | undefined, where: string): void {
  for (const action of [actions ?? []].flat() satisfies Action[]) {
    if (verbs.filter((verb) => Object.hasOwn(action, verb)).length !== 1) {
      throw new Error(`${where}: an action has exactly one of ${verbs.join(', ')}. Put several actions in a list`)
    }
    if ('go' in action) expectOneOf(action.go, Object.keys(app.screens), `${where}.go`)
    if ('after' in action) checkActions(app, action.do, `${where}.do`)
    if ('if' in action || 'alert' in action) checkActions(app, [action.then ?? [], action.else ?? []].flat(), where)
  }
}

function expectOneOf(word: string, known: string[], where: string): void {
  if (!known.includes(word)) throw new Error(`${where}: "${word}" is not one of ${known.join(', ')}`)
}
