// `trellis grid`
import { join } from 'node:path'
import { adapterFor } from '../platform'
import { exitCodes } from '../core/exit-codes'
import { placer } from '../run/plan/placement'
import { onInterrupt } from '../run/signals'
import { loadVariables } from '../run/variables'
import { host, hubConfig, nodeConfig, type Offer, sessionsOf } from '../devices/grid/config'
import { browserOffer, isBrowser, phoneOffer } from '../devices/grid/offers'
import { OwnGrid } from '../devices/grid/own-grid'
import { selenium } from '../devices/grid/selenium'
import { describe } from '../devices/grid/slots'
import { devicesOf, entriesOf, mostDevicesOf } from '../devices/pool/devices'
import { printable, SuiteError } from '../core/mistake'
import type { Profile } from '../suite/model'
import { ownFolder } from '../system/own-folder'
import { readProfiles, withPorts } from '../suite/profiles/read'
import { keepSecretsOf, keepSecretVariables } from '../suite/secret-sources'
import { conceal } from '../secrets/secrets'
import { type Arguments, requestOf } from './flags/arguments'
import { gridFlags } from './flags/grid'

export async function command(args: Arguments): Promise<number> {
  const { root, on, paths } = requestOf(args, gridFlags)
  if (paths.length > 0)
    throw new SuiteError({ cause: '"grid" takes no path.', remedy: `For one profile, write --on ${paths[0]}.` })
  const port = portOf(args.given.get('port')?.at(-1) ?? '4444')
  const profiles = profilesOf(root, on)
  if (args.given.has('print')) {
    say(await configsOf(profiles, root, port))
    return exitCodes.passed
  }

  const folder = join('grid', String(port))
  const startPart = selenium(root, folder, args.given.get('jar')?.at(-1))
  const grid = new OwnGrid({ root, port, startPart, tell: say, launchFor: (platform) => adapterFor(platform).launch })
  const interrupted = new Promise<void>((resolve) => onInterrupt(resolve))
  say(`Starting a hub, and nodes for ${profiles.map(({ name }) => name).join(', ')}.`)
  const announce = (offers: readonly Offer[]): Promise<never> => {
    const lines = offers.flatMap((offer, index) => slotsOf(offer).map((slot) => `  ${profiles[index]?.name}: ${slot}`))
    const logs = `Its configs and logs are in ${join(ownFolder, folder)}. Ctrl-C stops it.`
    say([`The Grid is ready. Give a profile "server: ${grid.url}".`, ...lines, logs].join('\n'))
    return grid.failure
  }
  await Promise.race([grid.start(profiles).then(announce), grid.failure, interrupted]).finally(() => grid.stop())
  return exitCodes.interrupted
}

function say(text: string): void {
  console.log(printable(conceal(text)))
}

function portOf(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) < 65_536) return Number(text)
  throw new SuiteError({ cause: `--port cannot be "${text}".`, remedy: 'Give a number from 1 to 65535.' })
}

function profilesOf(root: string, on: readonly string[]): Profile[] {
  keepSecretVariables(root)
  const readings = readProfiles(root, loadVariables(root).variables)
  return placer(
    readings,
    on,
  )({ tags: [] }).map(({ profile: name }) => {
    const { profile, mistakes = [] } = readings.get(name) ?? {}
    if (!profile) throw new SuiteError(...mistakes)
    keepSecretsOf(profile)
    if (profile.server === 'auto') return profile
    throw new SuiteError({
      at: profile.at.server,
      cause: `The profile "${name}" runs on another server, so this machine has nothing of it to offer.`,
      remedy: 'Use --on to name the profiles that have "server: auto".',
    })
  })
}

function slotsOf(offer: Offer): string[] {
  return 'driver' in offer ? [`${sessionsOf(offer)} × ${describe(offer.stereotype)}`] : offer.stereotypes.map(describe)
}

/** On Selenium's and Appium's usual ports. */
async function configsOf(profiles: readonly Profile[], root: string, hub: number): Promise<string> {
  const ports = { hub, publish: 4442, subscribe: 4443 }
  const heading = (role: string, file: string): string =>
    `# ${file}\n# java -jar selenium-server.jar ${role} --config ${file}\n`
  const files = [heading('hub', 'hub.toml') + hubConfig(ports)]
  for (const [index, written] of profiles.entries()) {
    const profile = withPorts({ ...written, start: [] }, {})
    const { launch } = adapterFor(profile.platform)
    const appium = 4723 + index
    const offer = isBrowser(profile, launch)
      ? await browserOffer(profile, launch, root)
      : await phoneOffer(await phonesToPrint(profile, root), profile, launch, root)
    const needs = 'driver' in offer ? '' : `# It needs: appium --address ${host} --port ${appium}\n`
    const config = nodeConfig(5555 + index, ports, offer, `http://${host}:${appium}`)
    files.push(heading('node', `node-${profile.name}.toml`) + needs + config)
  }
  return files.join('\n').trimEnd()
}

/** The machine that it is printed for may have phones where this one has none. */
async function phonesToPrint(profile: Profile, root: string): ReturnType<typeof devicesOf> {
  const found = await devicesOf(profile, adapterFor(profile.platform).launch, root).catch(() => [])
  const usableFirst = [...found.filter(({ problem }) => !problem), ...found.filter(({ problem }) => problem)]
  if (found.length > 0) return usableFirst.slice(0, mostDevicesOf(profile))
  return entriesOf(profile).map((capabilities) => ({ name: profile.name, capabilities }))
}
