// Turns each set of capabilities in a wdio.conf.js into a profile.
import { sep } from 'node:path'
import { dump } from 'js-yaml'
import { SuiteError } from '../../../core/mistake'
import { servicesOf, type WdioConfig } from '../../../cucumber/webdriverio/config'
import type { Capabilities, Cloud, Json, Platform } from '../../../suite/model'
import { cloudFacts } from '../../../suite/profiles/clouds'
import { asRecord } from '../../../webdriver/capabilities'

export interface NewProfile {
  readonly name: string
  readonly text: string
  readonly packages: readonly string[]
}

/** Adds to `notes` what it has to leave out. */
export function profilesOf(config: WdioConfig, root: string, notes: string[]): NewProfile[] {
  if (!Array.isArray(config.capabilities) || config.capabilities.length === 0)
    throw new SuiteError({
      cause: 'The config has no list of capabilities.',
      remedy: 'Name a config that has one. For multiremote, see "Several people" in the manual.',
    })
  const server = serverOf(config, notes)
  if (
    /maxInstances\w*":([2-9]|\d\d)/.test(JSON.stringify([config.capabilities, { maxInstances: config.maxInstances }]))
  )
    notes.push('maxInstances: Trellis deals out scenarios, not files. If none needs the one before, set "devices:"')
  const names = new Set<string>()
  return (JSON.parse(JSON.stringify(config.capabilities)) as Capabilities[]).map((written) => {
    const given = written.alwaysMatch ? asRecord(written.alwaysMatch) : written
    const platform = platformOf(given)
    const name = nameOf(given, platform, names)
    const entries = Object.entries(given)
    for (const [key] of entries.filter(([key]) => runnersKeys.test(key) && !/maxInstances|Classic/.test(key)))
      notes.push(`the capability ${key} of ${name}, which only WebdriverIO's runner reads`)
    const profile = {
      platform,
      ...server,
      baseUrl: platform === 'web' && URL.canParse(String(config.baseUrl)) ? config.baseUrl : undefined,
      // WebdriverIO has one session for each feature file.
      reset: 'feature',
      timeout: duration(config.waitforTimeout),
      requestTimeout: duration(config.connectionRetryTimeout),
      capabilities: Object.fromEntries(entries.filter(([key]) => !runnersKeys.test(key))),
    }
    const safe = JSON.stringify(profile, (key, value: Json) => portable(key, value, root, notes))
    const driver = server.server ? undefined : drivers[String(given.platformName).toLowerCase()]
    return { name, text: dump(JSON.parse(safe), { lineWidth: -1 }), packages: driver ? ['appium', driver] : [] }
  })
}

const runnersKeys = /^(wdio:.*|maxInstances|specs|exclude|excludeDriverLogs|cucumberOpts|hostname|port|path|protocol)$/

const drivers: Partial<Record<string, string>> = {
  android: 'appium-uiautomator2-driver',
  ios: 'appium-xcuitest-driver',
}

function platformOf({ browserName, platformName }: Capabilities): Platform {
  const system = (['android', 'ios', 'windows'] as const).find((each) => each === String(platformName).toLowerCase())
  return browserName || !system ? 'web' : system
}

/** The first of a platform gets its name, and so runs with no `--on`. */
function nameOf(given: Capabilities, platform: Platform, taken: Set<string>): string {
  const label = String(given['appium:deviceName'] ?? given.deviceName ?? given.browserName ?? platform)
  const word =
    label
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? platform
  const name = [platform, word].find((each) => !taken.has(each)) ?? `${word}-${taken.size + 1}`
  taken.add(name)
  return name
}

function serverOf(config: WdioConfig, notes: string[]): { server?: string; cloud?: object } {
  const { user, key, hostname, port, path = '/', protocol = 'http', region } = config
  const services = servicesOf(config).map(({ name }) => name)
  // With no other sign, WebdriverIO tells the cloud by the length of the key.
  const byKey = hostname ? undefined : { 20: 'browserstack', 36: 'sauce', 50: 'lambdatest' }[String(key).length]
  const signs = [...services, hostname, byKey].join(' ')
  const cloud = (Object.keys(cloudFacts) as Cloud['name'][]).find((name) => signs.includes(name.replace('labs', '')))
  if (cloud) {
    const facts = cloudFacts[cloud]
    notes.push(`user and key: set ${facts.user} and ${facts.key} in the environment or in .env`)
    const known = facts.regions.find((each) => typeof region === 'string' && each.startsWith(region))
    return { server: cloud, cloud: known && { region: known } }
  }
  if (services.includes('appium') || (!hostname && !port && !user)) return {}
  if (user) notes.push('user and key: write them into "server:" as ${VARIABLES}, in front of the host')
  const url = `${String(protocol)}://${String(hostname ?? 'localhost')}${port ? `:${Number(port)}` : ''}${String(path)}`
  return { server: url }
}

function duration(milliseconds: unknown): string | undefined {
  if (typeof milliseconds !== 'number' || milliseconds <= 0) return undefined
  return milliseconds % 1000 === 0 ? `${milliseconds / 1000}s` : `${milliseconds}ms`
}

/** A profile is committed, so it holds no secret and no path of this machine. */
function portable(key: string, value: Json, root: string, notes: string[]): Json | undefined {
  if (typeof value !== 'string') return value
  if (/(^|:)app$/.test(key) && value.startsWith(root + sep)) return value.slice(root.length + 1).replaceAll(sep, '/')
  let text = value.split('${').join('$${')
  for (const [name, secret = ''] of Object.entries(process.env))
    if (secretName.test(name) && secret.length >= 6) text = text.split(secret).join(`\${${name}}`)
  const isWrittenOut = /(access_?key|token|secret|password)$/i.test(key) && !/^\$\{\w+\}$/.test(text)
  if (isWrittenOut) return void notes.push(`the capability ${key}, which is a secret: write it as a \${VARIABLE}`)
  const bare = text.replace(/^(\w+:\/\/)[^/@]*:[^/@$]+@/, '$1')
  if (bare !== text) notes.push(`the user and password in ${key}: write them as \${VARIABLES}`)
  return bare
}

const secretName = /KEY|TOKEN|SECRET|PASSWORD/i
