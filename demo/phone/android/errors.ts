/** The errors of the UiAutomator2 server, each with its HTTP status. */

const statuses = {
  'invalid argument': 400,
  'invalid element state': 400,
  'invalid selector': 400,
  'invalid session id': 404,
  'no such alert': 404,
  'no such element': 404,
  'stale element reference': 404,
  'unknown command': 404,
  'session not created': 500,
  'unknown error': 500,
}

export class ServerError extends Error {
  readonly status: number

  constructor(
    readonly code: keyof typeof statuses,
    message: string,
  ) {
    super(message)
    this.status = statuses[code]
  }
}

export function notFound(): ServerError {
  return new ServerError('no such element', 'No element on the screen matches the search')
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
