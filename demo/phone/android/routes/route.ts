/** What a route of the server is, and how it reads its request. */
import { elementKey } from '../attributes'
import { ServerError } from '../errors'
import type { Session } from '../session'

export type Body = Record<string, unknown>

/** `params` are the path's `*` parts. */
export type Route = (session: Session, body: Body, params: string[]) => unknown

/** By "METHOD /path", where the path follows /session/ID. */
export type Routes = Record<string, Route>

export function required(body: Body, name: string): NonNullable<unknown> {
  const value = body[name]
  if (value === undefined || value === null)
    throw new ServerError('invalid argument', `The field '${name}' is mandatory`)
  return value
}

export function elementIdOf(reference: unknown): string | undefined {
  const fields = (reference ?? {}) as Body
  const id = fields[elementKey] ?? fields.ELEMENT ?? fields.element
  return typeof id === 'string' ? id : undefined
}
