// LambdaTest: one hub and API for phones, and another for desktop browsers.
import { at, countIn, type Order, type Provider, textAt } from './provider'
import type { AppFile } from './api'

export function lambdatest({ cloud, requested, isApp, isPhone }: Order): Provider {
  const region = cloud.region === 'eu' ? 'eu-' : ''
  const optionsKey = 'lt:options' in requested ? 'lt:options' : 'LT:Options'
  const isReal = isPhone && String(at(requested, optionsKey, 'isRealMobile')) !== 'false'
  const isMobile = isApp || isReal
  const base = isMobile
    ? `https://${region}mobile-api.lambdatest.com/mobile-automation/api/v1`
    : `https://${region}api.lambdatest.com/automation/api/v1`
  const apps = 'https://manual-api.lambdatest.com/app'
  const isIos = /^ios$/i.test(String(requested.platformName))
  const kind = isReal ? (isIos ? 'ios' : 'android') : isIos ? 'simulator' : 'emulator'
  // Its list of apps shows no hash and no custom id, but it shows the name.
  const nameOf = ({ sha256 }: AppFile): string => `trellis-${sha256.slice(0, 32)}`
  return {
    hub: `https://${isMobile ? 'mobile-hub' : `${region}hub`}.lambdatest.com/wd/hub`,
    optionsKey,
    options: ({ project, build, session }, app) => ({
      w3c: true,
      project,
      build,
      name: session,
      ...(isPhone && { isRealMobile: true }),
      ...(isReal && cloud.region && { region: cloud.region }),
      ...(app && { app }),
    }),

    quota: isMobile ? 'mobile' : 'desktop',
    async usage(api) {
      const data = at(await api.get(`${base}/org/concurrency`), 'data')
      const allowed = countIn(data, 'max_concurrency')
      return allowed > 0 ? { used: countIn(data, 'running', 'created', 'queued', 'pqueued'), allowed } : undefined
    },
    full: /queue (limit|timeout)|max(imum)?.queue/i,

    async findApp(api, app) {
      const list = at(await api.get(`${apps}/data?type=${kind}&level=user`), 'data')
      const id =
        Array.isArray(list) &&
        textAt(
          list.find((each) => textAt(each, 'name') === nameOf(app)),
          'app_id',
        )
      return id ? `lt://${id}` : undefined
    },
    async uploadApp(api, app) {
      const url = `${apps}/upload/${isReal ? 'realDevice' : 'virtualDevice'}`
      return textAt(await api.upload(url, 'appFile', app, { name: nameOf(app) }), 'app_url')
    },

    link: async (_api, { id }) =>
      `https://${isMobile ? 'appautomation' : 'automation'}.lambdatest.com/test?testID=${encodeURIComponent(id)}`,
    note: (line) => [`lambda-testCase-start=${line}`, `lambda-testCase-end=${line}`],
    mark: (api, id, { status }) =>
      api.change('PATCH', `${base}/sessions/${encodeURIComponent(id)}`, { status_ind: status }),
  }
}
