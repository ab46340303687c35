// Reads a profile's test accounts, and says when they are too few for its devices.
import type { Expansion } from '../expansion'
import type { Mistake } from '../../core/mistake'
import type { Account, Profile } from '../model'
import { didYouMean } from '../../core/spelling'
import type { YamlNode } from '../yaml/nodes'
import type { Values } from '../yaml/values'

/** No value is repeated in a message, since one of them is a password. */
export function readAccounts(node: YamlNode, expansion: Expansion, values: Values): Account[] | undefined {
  const example = 'Write, for example: - { email: one@example.com, password: "${PASSWORD}" }'
  if (node.kind === 'map') return values.refuse(node.at, '"accounts" is a list, with one map for each.', example)
  const accounts: Account[] = []
  for (const item of values.items(node, '"accounts"') ?? []) {
    const failures = values.failures
    if (item.kind === 'text') values.refuse(item.at, 'An account is a map of its fields.', example)
    const entries = (item.kind !== 'text' && values.entries(item, 'an account')) || []
    const account = Object.fromEntries(
      entries.map(({ key, value }) => [key, values.text(expansion.of(value), `"${key}"`)?.value ?? '']),
    )
    if (values.failures > failures) continue
    const names = Object.keys(accounts[0] ?? account)
    const odd = entries.find(({ key }) => !names.includes(key))
    const missing = names.find((name) => !Object.hasOwn(account, name))
    if (entries.length === 0) values.refuse(item.at, 'This account has no fields.', example)
    else if (odd)
      values.refuse(odd.at, `The first account has no "${odd.key}".`, didYouMean(odd.key, names, 'Its fields are'))
    else if (missing)
      values.refuse(item.at, `This account has no "${missing}", as the first has.`, 'Give all the same fields.')
    else if (accounts.some((other) => identityOfAccount(other) === identityOfAccount(account)))
      values.refuse(item.at, 'This account is in the list already.', 'Give each device an account of its own.')
    else accounts.push(account)
  }
  return accounts
}

/** The same in whichever profile the account is listed. */
export function identityOfAccount(account: Account): string {
  return JSON.stringify(Object.entries(account).sort())
}

/** For the profiles of one run. How many devices `auto` finds, only the run can tell. */
export function accountShortages(profiles: readonly Profile[]): Mistake[] {
  const sharing = new Map<string, Profile[]>()
  for (const profile of profiles) {
    const list = profile.accounts?.map(identityOfAccount).sort().join()
    if (list) sharing.set(list, [...(sharing.get(list) ?? []), profile])
  }
  return [...sharing.values()].flatMap((group) => {
    const alone = group.flatMap((profile) => shortage([profile]))
    return alone.length > 0 ? alone : shortage(group)
  })
}

function shortage(group: readonly Profile[]): Mistake[] {
  const countOf = ({ devices, narrowed }: Profile): number =>
    narrowed || devices === 'auto' ? 1 : typeof devices === 'number' ? devices : devices.length
  const { accounts = [], at } = group[0] as Profile
  const needed = group.reduce((sum, profile) => sum + countOf(profile), 0)
  if (needed <= accounts.length) return []
  const names = group.map(({ name }) => `"${name}"`).join(' and ')
  const listed = `${accounts.length} ${accounts.length === 1 ? 'account' : 'accounts'}`
  const add = `Add ${needed - accounts.length} to the list`
  return [
    group.length === 1
      ? {
          at: at.accounts,
          cause: `The profile ${names} has ${needed} devices and ${listed}.`,
          remedy: `${add}, or use fewer devices.`,
        }
      : {
          at: at.accounts,
          cause: `The profiles ${names} share ${listed} among ${needed} devices, so some will wait their turn.`,
          remedy: `${add}.`,
          warning: true,
        },
  ]
}
