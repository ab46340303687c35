// The keys of locator files, profiles and trellis.yaml. The readers and the editor's schemas share these tables.
import { limits } from '../core/limits'
import { isTextStrategy, type NamedStrategy, strategies, strategyTraits, textStrategies } from './locators/strategies'
import { emulatedDevices } from './profiles/emulated-devices'
import { clouds, type Platform, platforms } from './model'
import type { Keys, MapShape, Shape } from './shapes'

/** A top-level key that starts so is ignored: it is a place for anchors. */
export const ownKeyPrefix = 'x-'

/** Steps write page.element(argument). */
export const namePattern = /^(?=[\s\S]*\S)[^.()]+$/
export const resets = ['scenario', 'feature', 'never'] as const
export const videos = ['off', 'failures', 'always'] as const
export const traces = videos
export const errorModes = ['report', 'fail'] as const
export const occasions = ['failure', 'change', 'always'] as const
export const channels = ['email', 'slack', 'teams', 'dingtalk', 'webhook'] as const
export const securities = ['tls', 'starttls', 'none'] as const
export const contexts = ['webview'] as const

export const platformKeys = eachPlatform('anything')

export const strategyKeys = Object.fromEntries(
  strategies.map((strategy) => [strategy, key(strategyTraits[strategy].meaning)]),
) as Keys<NamedStrategy>

const rivals = [strategies.filter((strategy) => !isTextStrategy(strategy)), [...textStrategies, 'image', 'ocr']]

export const modifierKeys = {
  name: key('The accessible name that goes with "role".'),
  within: key('The element that this one is inside.'),
  frame: key('The frame element that this one is inside.'),
  leftOf: key('The element that this one is to the left of, on the same line. The nearest match wins.'),
  rightOf: key('The element that this one is to the right of, on the same line. The nearest match wins.'),
  above: key('The element that this one is above. The nearest match wins.'),
  below: key('The element that this one is below. The nearest match wins.'),
  index: key('Which of several matches, from 0.', { wholeNumber: [0, 999_999_999] }),
  threshold: key('The score from 0.5 to 1 that a picture needs, 0.9 by default.', { number: [0.5, 1] }),
  context: key('"webview" for an element inside a web view.', { oneOf: contexts }),
  timeout: key('How long to wait for it, such as 20s.', 'duration'),
  secret: key('true keeps what it holds out of failure messages.', 'flag'),
} satisfies Keys

export const locatorKeys = { ...strategyKeys, ...modifierKeys }
export const elementKeys = {
  ...locatorKeys,
  ...eachPlatform(either('text', { keys: locatorKeys, rivals })),
  absent: key(
    'The platform, or list of platforms, whose app has no such element. "if I see" leaves its step out there.',
    either({ oneOf: platforms }, { listOf: { oneOf: platforms } }),
  ),
}

const texts = either('text', { listOf: 'text' })

export const methodKeys = {
  with: key(
    'The names of its parameters, which its steps use as <name>.',
    either('text', { listOf: 'text', mayBeEmpty: true }),
  ),
  steps: key('Its steps: one list, or one for each platform.', byPlatform(texts)),
} satisfies Keys

const element = { keys: elementKeys, needs: [...strategies, ...Object.keys(platformKeys)], rivals }

export const pageKeys = {
  ready: key('The element, or list of elements, that proves that this page is showing.', byPlatform(texts)),
  open: key('The URL or deep link that opens this page.', byPlatform('text')),
  elements: key('The elements of this page, by name.', named(either('text', element))),
  methods: key('Named lists of steps.', named(either(texts, { keys: methodKeys, needs: ['steps'] }))),
  dismiss: key('The steps that get rid of this page when it is in the way.', byPlatform(texts)),
} satisfies Keys

const http: Shape = { url: ['http', 'https'] }
const auto: Shape = { oneOf: ['auto'] }
const capabilities: Shape = { mapOf: 'anything' }

export const programKeys = {
  run: key('A command line for the shell.'),
  ready: key('A URL that answers once the program is ready.', http),
  timeout: key('How long it may take to get ready, such as 60s.', 'duration'),
} satisfies Keys

const program = either('text', { keys: programKeys, needs: ['run'] })

export const cloudKeys = {
  region: key("The cloud's data centre, such as eu-central-1."),
  project: key("The project's name at the cloud. By default, that of the suite's folder."),
  build: key("The name under which the cloud groups this run's sessions."),
  hub: key("The URL of its WebDriver server, in place of the cloud's own.", http),
  api: key("The URL of its REST API, in place of the cloud's own.", http),
} satisfies Keys

export const headerName = /^[\w!#$%&'*+.^`|~-]+$/
const headers: Shape = { mapOf: 'text', names: headerName }

export const apiKeys = {
  url: key(
    'The URL that the addresses of API steps start from, and that a relay forwards to. By default "baseUrl".',
    http,
  ),
  headers: key('HTTP headers, such as Authorization. They are sent only to addresses under that URL.', headers),
  shareCookies: key("false keeps the cookies of API steps apart from the browser's.", 'flag'),
} satisfies Keys

export const profileKeys = {
  extends: key('The profile that this one starts from.'),
  platform: key('android, ios, web or windows.', { oneOf: platforms }),
  description: key("A few words for the run's first line."),
  server: key(
    '"auto", the URL of Appium or a Grid, or browserstack, saucelabs or lambdatest.',
    either({ oneOf: ['auto', ...clouds] }, http),
  ),
  cloud: key('Settings for the cloud that "server" names.', either({ keys: cloudKeys }, 'nothing')),
  queueTimeout: key('The longest wait for a device, or for a session of a Grid or cloud, such as 30m.', 'duration'),
  capabilities: key('WebDriver capabilities. Legacy names get their appium: prefix.', either(capabilities, 'nothing')),
  devices: key(
    '"auto", a number of sessions, or a list of capability overrides.',
    either(auto, { wholeNumber: [1, limits.devices] }, { listOf: capabilities }),
  ),
  everyDevice: key('true runs every scenario on each device, and not on one of them.', 'flag'),
  accounts: key(
    'Test accounts, one for each device, or the name of the profile that lists them. A step writes ${account.FIELD}.',
    either({ listOf: { mapOf: 'text' } }, 'text'),
  ),
  reset: key('When the app is reset: scenario, feature or never.', { oneOf: resets }),
  timeout: key('The default wait, such as 10s.', 'duration'),
  loadTimeout: key(
    'How long a web page may take to load: three times "timeout" by default, and at least 10s.',
    'duration',
  ),
  requestTimeout: key('How long a request may go unanswered before its session is lost, 2m by default.', 'duration'),
  trace: key('Which scenarios keep a trace: off, failures or always.', { oneOf: traces }),
  video: key('Which scenarios keep a video: off, failures or always.', either({ oneOf: videos }, 'flag')),
  baseUrl: key('The URL that relative addresses start from.', { url: ['http', 'https', 'file'] }),
  api: key('Where API steps send their requests.', either({ keys: apiKeys }, 'nothing')),
  values: key('Texts that steps write as ${profile.NAME}.', either({ mapOf: 'anything' }, 'nothing')),
  emulate: key('A phone or tablet that Chrome or Edge passes for.', { oneOf: Object.keys(emulatedDevices) }),
  pageErrors: key('What an uncaught error of the page does: report (the default) or fail.', { oneOf: errorModes }),
  env: key('Variables for the programs and servers that Trellis starts.', either({ mapOf: 'anything' }, 'nothing')),
  start: key(
    'Programs that the run needs. They are stopped when it ends.',
    either(program, { listOf: program, mayBeEmpty: true }, 'nothing'),
  ),
} satisfies Keys

export const smtpKeys = {
  host: key("The mail server's name."),
  port: key('Its port: 587 by default, or 465 with "security: tls".', { wholeNumber: [1, 65_535] }),
  user: key('The name to sign in with.'),
  password: key('Its password, best as a ${VARIABLE}.'),
  security: key('tls, starttls or none. By default a password is sent only over TLS.', { oneOf: securities }),
} satisfies Keys

export const alarmKeys = {
  email: key('The address, or list of addresses, to mail.', texts),
  slack: key("The URL of a Slack app's incoming webhook.", http),
  teams: key("The URL of a Teams workflow's webhook.", http),
  dingtalk: key('The URL of a DingTalk robot.', http),
  webhook: key('A URL that takes the alarm as plain JSON.', http),
  when: key('failure (the default), change or always.', { oneOf: occasions }),
  tiers: key('The profiles of cucumber.js that it is for. Without this, it is for all.', texts),
  smtp: key(
    'For email: the mail server, as a map or as smtp://user:password@host:587.',
    either({ url: ['smtp', 'smtps'] }, { keys: smtpKeys, needs: ['host'] }),
  ),
  from: key("For email: the sender's address. By default it is the server's user, or else the first recipient."),
  attach: key('For email: true attaches the report as one file.', 'flag'),
  secret: key('For DingTalk: the secret that the robot checks signatures with.'),
  headers: key('For a plain webhook: HTTP headers, such as Authorization.', headers),
} satisfies Keys

export const watchKeys = {
  from: key('The folder that builds arrive in, or the URL of the newest one.'),
  match: key('Which files of the folder count, such as "**/*-release.apk".'),
  on: key("The profiles to install it on. By default, the one named after the build's platform.", texts),
  tier: key('The profile of cucumber.js to run.'),
  every: key('How often to look, 1m by default.', 'duration'),
  headers: key('HTTP headers for the URL, such as Authorization.', headers),
} satisfies Keys

const alarm: Shape = { keys: alarmKeys, needs: channels, rivals: [channels] }

/** Those of trellis.yaml. */
export const settingKeys = {
  name: key("What alarms call this suite. By default it is the folder's name."),
  secrets: key('The variables whose values must appear nowhere.', either(texts, 'nothing')),
  links: key(
    'By tag name, where a tag such as @issue:SHOP-12 leads: a URL with {id} in it.',
    either({ mapOf: http }, 'nothing'),
  ),
  skip: key('A tag expression, such as "@wip or @manual". Scenarios that match it are reported as skipped.'),
  webdriverio: key('A wdio.conf.js. Its hooks run, and steps get the globals of WebdriverIO.'),
  reportUrl: key('Where the report is published. By default, alarms link to the CI job.', http),
  alarms: key('Who is told of a run, and when.', either(alarm, { listOf: alarm, mayBeEmpty: true }, 'nothing')),
  watch: key('Where "trellis watch-app" finds builds, and what it runs.', either({ keys: watchKeys }, 'nothing')),
} satisfies Keys

function key(meaning: string, holds: Shape = 'text'): Keys[string] {
  return { meaning, holds }
}

function either(...shapes: readonly Shape[]): Shape {
  return { either: shapes }
}

function named(shape: Shape): Shape {
  return either({ mapOf: shape, names: namePattern }, 'nothing')
}

function eachPlatform(shape: Shape): Keys<Platform | 'mobile'> {
  return {
    android: key('On Android.', shape),
    ios: key('On iOS.', shape),
    mobile: key('On Android and iOS, unless they have their own.', shape),
    web: key('In a browser.', shape),
    windows: key('On Windows.', shape),
  }
}

/** One value for all platforms, or a map with a value for each. */
function byPlatform(shape: Shape): Shape {
  const keys = eachPlatform(shape)
  return either(shape, { keys, needs: Object.keys(keys) } satisfies MapShape)
}
