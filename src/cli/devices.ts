// `trellis devices`
import { type Entry, takeInventory } from '../run/inventory'
import { exitCodes } from '../core/exit-codes'
import { placer } from '../run/plan/placement'
import { loadVariables } from '../run/variables'
import { describeHolder } from '../devices/pool/leases'
import { printable, SuiteError } from '../core/mistake'
import { readProfiles } from '../suite/profiles/read'
import { keepSecretsOf, keepSecretVariables } from '../suite/secret-sources'
import { conceal } from '../secrets/secrets'
import { type Arguments, requestOf } from './flags/arguments'
import { devicesFlags } from './flags/table'

export async function command(args: Arguments): Promise<number> {
  const { root, on, paths } = requestOf(args, devicesFlags)
  if (paths.length > 0)
    throw new SuiteError({ cause: '"devices" takes no path.', remedy: `For one profile, write --on ${paths[0]}.` })
  keepSecretVariables(root)
  const readings = readProfiles(root, loadVariables(root).variables)
  const names = on.length > 0 ? placer(readings, on)({ tags: [] }).map(({ profile }) => profile) : [...readings.keys()]
  const unread: string[] = []
  const profiles = names.flatMap((name) => {
    const { profile, mistakes = [] } = readings.get(name) ?? {}
    if (!profile && on.length > 0) throw new SuiteError(...mistakes)
    if (!profile) unread.push(`${name} is left out, since its profile cannot be read. See why with --on ${name}.`)
    return profile ?? []
  })
  profiles.forEach(keepSecretsOf)
  const inventory = await takeInventory(root, profiles, on.length > 0 ? 'profiles' : 'machine')
  const [devices, notes] = [inventory.devices, [...inventory.notes, ...unread]]
  if (args.given.has('json')) console.log(conceal(JSON.stringify({ version: 1, devices, notes }, undefined, 2)))
  else {
    const remarks = [...devices.flatMap(({ problem }) => problem ?? []), ...notes]
    const table = devices.length > 0 ? tableOf(devices) : 'No device was found.'
    console.log(printable(conceal([table, ...remarks].join('\n\n'))))
  }
  return exitCodes.passed
}

function tableOf(devices: readonly Entry[]): string {
  const rows = [
    ['device', 'platform', 'model', 'state', 'profiles', 'held by'],
    ...devices.map(({ name, platform, model = '', state, profiles, holder }) => [
      ...[name, platform, model, state, profiles.join(', ')],
      holder ? describeHolder(holder) : '',
    ]),
  ]
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0))
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}
