// BrowserStack: App Automate for apps, and Automate for browsers.
import { countIn, type Order, type Provider, textAt } from './provider'

export function browserstack({ isApp }: Order): Provider {
  const base = isApp ? 'https://api-cloud.browserstack.com/app-automate' : 'https://api.browserstack.com/automate'
  const sessionUrl = (id: string): string => `${base}/sessions/${encodeURIComponent(id)}.json`
  return {
    hub: 'https://hub-cloud.browserstack.com/wd/hub',
    optionsKey: 'bstack:options',
    options: ({ project, build, session }) => ({
      projectName: project,
      buildName: build,
      sessionName: session,
      // Its default can be Appium 1, which lacks commands that Trellis sends, and it has no name for the newest.
      ...(isApp && { appiumVersion: '2.19.0' }),
    }),

    quota: isApp ? 'app-automate' : 'automate',
    async usage(api) {
      const plan = await api.get(`${base}/plan.json`)
      const limits = ['parallel_sessions_max_allowed', 'team_parallel_sessions_max_allowed']
        .map((key) => countIn(plan, key))
        .filter((limit) => limit > 0)
      const used = countIn(plan, 'parallel_sessions_running', 'queued_sessions')
      return limits.length > 0 ? { used, allowed: Math.min(...limits) } : undefined
    },
    full: /BROWSERSTACK_(QUEUE_SIZE_EXCEEDED|ALL_PARALLELS_IN_USE)|All parallel tests are currently in use/,

    // With no such app, the answer is a message and not a list.
    findApp: async (api, { sha256 }) => textAt(await api.get(`${base}/recent_apps/trellis-${sha256}`), 0, 'app_url'),
    uploadApp: async (api, app) =>
      textAt(await api.upload(`${base}/upload`, 'file', app, { custom_id: `trellis-${app.sha256}` }), 'app_url'),

    // Its `public_url` holds a token that lets anybody in.
    link: async (api, { id }) => textAt(await api.get(sessionUrl(id)), 'automation_session', 'browser_url'),
    note: (data, isBad) => [
      `browserstack_executor: ${JSON.stringify({ action: 'annotate', arguments: { data, level: isBad ? 'error' : 'info' } })}`,
    ],
    mark: (api, id, verdict) => api.change('PUT', sessionUrl(id), verdict),
  }
}
