/** The routes that read one element. */
import { attributeReader, textOf } from '../attributes'
import type { Call, Routes } from './call'

export const elementRoutes: Routes = {
  'GET /session/:session/element/:id/attribute/:name': ({ name, target }) => attributeReader(name)(target()),
  'GET /session/:session/element/:id/text': ({ target }) => textOf(target()) ?? '',
  'GET /session/:session/element/:id/name': reading('type'),
  'GET /session/:session/element/:id/rect': reading('rect'),
  'GET /session/:session/element/:id/enabled': reading('enabled'),
  'GET /session/:session/element/:id/displayed': reading('visible'),
  'GET /session/:session/element/:id/selected': reading('selected'),
  'GET /session/:session/wda/element/:id/accessible': reading('accessible'),
  'GET /session/:session/wda/element/:id/accessibilityContainer': reading('accessibilityContainer'),
}

function reading(attribute: string): (call: Call) => unknown {
  const read = attributeReader(attribute)
  return ({ target }) => read(target())
}
