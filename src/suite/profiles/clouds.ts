// Reads what a profile says about the cloud that its `server:` names, and finds the credentials.
import type { Expansion } from '../expansion'
import { cloudKeys } from '../keys'
import type { Cloud } from '../model'
import { type ProfileFields, readUrl } from './fields'
import { keepSecret } from '../../secrets/secrets'
import type { YamlNode } from '../yaml/nodes'
import type { Values } from '../yaml/values'

/** The variables are those that each cloud's own tools read. */
export const cloudFacts = {
  browserstack: { title: 'BrowserStack', user: 'BROWSERSTACK_USERNAME', key: 'BROWSERSTACK_ACCESS_KEY', regions: [] },
  saucelabs: {
    title: 'Sauce Labs',
    user: 'SAUCE_USERNAME',
    key: 'SAUCE_ACCESS_KEY',
    regions: ['us-west-1', 'us-east-4', 'eu-central-1', 'asia-south-2'],
  },
  lambdatest: { title: 'LambdaTest', user: 'LT_USERNAME', key: 'LT_ACCESS_KEY', regions: ['us', 'eu'] },
} as const

export function readCloud(
  name: Cloud['name'],
  { server, cloud }: ProfileFields,
  expansion: Expansion,
  values: Values,
): Cloud {
  const facts = cloudFacts[name]
  const [user = '', key = ''] = [facts.user, facts.key].map((variable) => {
    const value = expansion.lookUp(variable)?.trim()
    const cause = `${variable} is not set, and ${facts.title} needs it.`
    return value || (server && values.refuse(server.value.at, cause, 'Set it in the environment or in .env.'))
  })
  keepSecret(key)
  // The form in which it travels.
  if (key) keepSecret(Buffer.from(`${user}:${key}`).toString('base64'))

  const fields = (cloud && values.fields(cloud.value, cloudKeys, '"cloud"')) ?? {}
  const read = (key: keyof typeof cloudKeys, from: (node: YamlNode, what: string) => string | undefined): object => {
    const value = fields[key] && from(expansion.of(fields[key].value), `"${key}"`)
    return value === undefined ? {} : { [key]: value }
  }
  const text = (node: YamlNode, what: string): string | undefined => values.text(node, what)?.value
  const url = (node: YamlNode, what: string): string | undefined => readUrl(node, what, values)
  const region = (node: YamlNode, what: string): string | undefined =>
    facts.regions.length > 0
      ? values.oneOf(node, facts.regions, what)
      : values.refuse(node.at, `${facts.title} chooses the region by itself.`, 'Delete "region".')
  return {
    name,
    user,
    key,
    ...read('region', region),
    ...read('project', text),
    ...read('build', text),
    ...read('hub', url),
    ...read('api', url),
  }
}
