// The user and the password that a URL holds.
import { unescape } from 'node:querystring'

/** The user and password of a URL as they were meant, where a lone % is itself. */
export function credentialsOf({ username, password }: URL): { user: string; password: string } {
  return { user: unescape(username), password: unescape(password) }
}
