/** The routes that find elements. */
import type { Agent } from '../agent'
import { attributeReader, type AttributeReader, textOf } from '../attributes'
import { parseClassChain } from '../find/class-chain'
import { typeTest } from '../find/element-types'
import { parsePredicate } from '../find/predicate'
import { findByXPath } from '../find/xpath'
import { descendants, isA, type Snapshot, withDescendants } from '../snapshot'
import { WdaError } from '../wda-error'
import type { Call, Routes } from './call'

export const findRoutes: Routes = {
  'POST /session/:session[/element/:id]/element': (call) => first(call, find(call)),
  'POST /session/:session[/element/:id]/elements': (call) => find(call).map((match) => describe(call.agent, match)),
  'GET /session/:session/element/active': (call) => {
    const focused = descendants(call.target()).filter((element) => element.hasKeyboardFocus)
    return first(call, focused)
  },
  'GET /session/:session/wda/element/:id/getVisibleCells': ({ agent, target }) =>
    withDescendants(target())
      .filter((element) => isA(element, 'Cell') && element.visible)
      .map((cell) => describe(agent, cell)),
}

/** Every strategy but the class chain can find the very element that it searches from. */
function find({ agent, args, target }: Call): Snapshot[] {
  const root = target()
  const value = String(args.value)
  const asked = value.replace(/"(?:\\.|[^"\\])*"/g, '').match(/\w+/g) ?? []
  if (/predicate|chain|xpath/.test(String(args.using)))
    agent.chargeFor([...new Set(asked)], withDescendants(root).length)
  const where = (test: (element: Snapshot) => boolean) => withDescendants(root).filter(test)
  switch (args.using) {
    case 'accessibility id':
    case 'id':
    case 'name':
      return where(({ name }) => name === value)
    case 'class name': {
      const isOfType = typeTest(value)
      if (!isOfType) throw new WdaError('invalid argument', `Invalid argument for class used '${value}'`)
      return where(isOfType)
    }
    case 'predicate string':
      return where(parsePredicate(value))
    case 'class chain':
      return parseClassChain(value)(root)
    case 'xpath':
      return findByXPath(root, value, agent.settings.limitXPathContextScope)
    case 'link text':
    case 'partial link text': {
      const parts = value.split('=')
      const operator = args.using === 'link text' ? '==' : 'CONTAINS'
      return where(
        parsePredicate(`${parts.length > 1 ? parts[0] : 'name'} ${operator} ${JSON.stringify(parts.at(-1))}`),
      )
    }
    default:
      throw new WdaError('invalid argument', `Invalid locator requested: ${String(args.using)}`)
  }
}

function first({ agent, args }: Call, [match]: Snapshot[]): unknown {
  if (match) return describe(agent, match)
  const message = `unable to find an element using '${String(args.using)}', value '${String(args.value)}'`
  throw new WdaError('no such element', message)
}

/** Here `name` is the type, as in W3C WebDriver. The accessibility name is `attribute/name`. */
const fields = new Map<string, AttributeReader>([
  ...['type', 'label', 'rect', 'enabled', 'selected'].map((name) => [name, attributeReader(name)] as const),
  ['name', attributeReader('type')],
  ['displayed', attributeReader('visible')],
  ['text', (element) => textOf(element) ?? null],
])

/** A field that is unknown, or has a space in front, is left out. An unknown `attribute/…` fails the whole find. */
function describe(agent: Agent, element: Snapshot): Record<string, unknown> {
  const id = agent.remember(element)
  const description: Record<string, unknown> = { ELEMENT: id, 'element-6066-11e4-a52e-4f735466cecf': id }
  const { shouldUseCompactResponses, elementResponseAttributes } = agent.settings
  for (const field of shouldUseCompactResponses ? [] : elementResponseAttributes.split(',')) {
    const read = field.startsWith('attribute/') ? attributeReader(field.slice('attribute/'.length)) : fields.get(field)
    if (read) description[field] = read(element)
  }
  agent.chargeFor(Object.keys(description), 1)
  return description
}
