// The fields of a profile, and the URLs in them.
import { fillPorts } from '../expansion'
import type { profileKeys } from '../keys'
import type { YamlNode } from '../yaml/nodes'
import type { Fields, Values } from '../yaml/values'

export type ProfileFields = Fields<keyof typeof profileKeys>

/** The value is never repeated in the message: a cloud's URL holds its key. */
export function readUrl(node: YamlNode, what: string, values: Values): string | undefined {
  const url = values.text(node, what)?.value.trim()
  if (url === undefined) return undefined
  const schemes = what === '"baseUrl"' ? /^(https?|file):\/\//i : /^https?:\/\//i
  if (schemes.test(url) && URL.canParse(fillPorts(url, () => 1))) return url
  const form = `Write it in full, as in http://127.0.0.1:8080/${what === '"server"' ? ', or write "auto"' : ''}.`
  const variable = /^[$%]\w/.test(url) ? ' A variable is written ${NAME}.' : ''
  return values.refuse(node.at, `${what} is not an http or https URL.`, form + variable)
}
