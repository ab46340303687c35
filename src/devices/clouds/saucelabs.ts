// Sauce Labs: real devices, and virtual machines for browsers, emulators and simulators.
import { at, countIn, type Order, type Provider, textAt } from './provider'

export function saucelabs({ cloud, requested, isPhone }: Order): Provider {
  const region = cloud.region ?? 'us-west-1'
  const base = `https://api.${region}.saucelabs.com`
  const user = encodeURIComponent(cloud.user)
  const isReal = isPhone && !/simulator|emulator/i.test(String(requested['appium:deviceName']))
  const isMac = /^(ios|mac|os x)/i.test(String(requested.platformName))
  // Their default is Appium 1.22 or 2.0. Which versions an iOS simulator has depends on its system.
  const android = parseInt(String(requested['appium:platformVersion']))
  const isOlderEmulator = isPhone && !isReal && !isMac && android >= 8 && android <= 14
  const quota = isReal ? 'rds' : isMac ? 'mac_vms' : 'vms'
  const stored = (id: string | undefined): string | undefined => id && `storage:${id}`
  return {
    hub: `https://ondemand.${region}.saucelabs.com/wd/hub`,
    optionsKey: 'sauce:options',
    options: ({ build, session }) => ({
      build,
      name: session,
      // A session serves many scenarios, and by default a virtual machine is taken away after 30 minutes.
      ...(isReal ? { appiumVersion: 'latest' } : { maxDuration: 10_800 }),
      ...(isOlderEmulator && { appiumVersion: '2.11.0' }),
    }),

    quota,
    async usage(api) {
      const answer = await api.get(`${base}/rest/v1.2/users/${user}/concurrency`)
      return ['organization', 'team']
        .map((group) => ({
          used: countIn(at(answer, 'concurrency', group, 'current'), quota),
          allowed: countIn(at(answer, 'concurrency', group, 'allowed'), quota),
        }))
        .filter(({ allowed }) => allowed > 0)
        .sort((one, other) => one.allowed - one.used - (other.allowed - other.used))[0]
    },
    full: /concurrency limit|CCYAbuse/i,

    async findApp(api, { sha256 }) {
      const item = at(await api.get(`${base}/v1/storage/files?sha256=${sha256}`), 'items', 0)
      // Were the filter ignored, the first item would be some other app.
      return ['sha256', 'description'].some((key) => textAt(item, key) === sha256)
        ? stored(textAt(item, 'id'))
        : undefined
    },
    uploadApp: async (api, app) =>
      stored(
        textAt(
          await api.upload(`${base}/v1/storage/upload`, 'payload', app, { name: app.name, description: app.sha256 }),
          'item',
          'id',
        ),
      ),

    // A real device's job has another id than its session.
    link: async (_api, { id, capabilities }) =>
      textAt(capabilities, 'testobject_test_report_url') ??
      `https://app.${region === 'us-west-1' ? '' : `${region}.`}saucelabs.com/tests/${encodeURIComponent(id)}`,
    note: (line) => [`sauce:context=${line}`],
    mark: (api, id, { status }, execute) =>
      isReal
        ? execute(`sauce:job-result=${status === 'passed'}`)
        : api.change('PUT', `${base}/rest/v1/${user}/jobs/${encodeURIComponent(id)}`, { passed: status === 'passed' }),
  }
}
