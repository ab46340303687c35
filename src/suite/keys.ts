// The keys that locator files and profiles may have, each with what it means. Readers and schemas share this table.
import type { Platform, strategies } from './model'

export type Keys<Key extends string = string> = Readonly<Record<Key, string>>

/** A top-level key that starts so is ignored: it is a place for anchors. */
export const ownKeyPrefix = 'x-'

export const platformKeys = {
  android: 'On Android.',
  ios: 'On iOS.',
  mobile: 'On Android and iOS, unless they have their own.',
  web: 'In a browser.',
  windows: 'On Windows.',
} as const satisfies Keys<Platform | 'mobile'>

export const pageKeys = {
  ready: 'The element, or list of elements, that proves that this page is showing.',
  open: 'The URL or deep link that opens this page.',
  elements: 'The elements of this page, by name.',
  methods: 'Named lists of steps.',
  dismiss: 'The steps that get rid of this page when it is in the way.',
} as const

export const strategyKeys = {
  id: "The element's id. On Android, the app's package goes in front.",
  accessibility: 'Its accessibility id or label.',
  testId: 'Its test id.',
  text: 'Its whole text.',
  contains: 'A part of its text.',
  role: 'Its role, usually with "name".',
  class: 'Its class.',
  css: 'A CSS selector.',
  xpath: 'An XPath expression.',
  uiautomator: 'An Android UiSelector.',
  predicate: 'An iOS predicate.',
  classChain: 'An iOS class chain.',
  image: 'A picture of it.',
  ocr: 'Text to find in a screenshot.',
} as const satisfies Keys<(typeof strategies)[number]>

export const modifierKeys = {
  name: 'The accessible name that goes with "role".',
  within: 'The element that this one is inside.',
  frame: 'The frame element that this one is inside.',
  index: 'Which of several matches, from 0.',
  context: '"webview" for an element inside a web view.',
  timeout: 'How long to wait for it, such as 20s.',
  secret: 'true keeps what is typed into it out of logs and reports.',
} as const

export const locatorKeys = { ...strategyKeys, ...modifierKeys } as const
export const elementKeys = { ...locatorKeys, ...platformKeys } as const

export const methodKeys = {
  with: 'The names of its parameters, which its steps use as <name>.',
  steps: 'Its steps: one list, or one for each platform.',
} as const

export const profileKeys = {
  extends: 'The profile that this one starts from.',
  platform: 'android, ios, web or windows.',
  description: "A few words for the run's first line.",
  server: '"auto", or the URL of Appium, a Grid or a cloud.',
  capabilities: 'WebDriver capabilities. Legacy names get their appium: prefix.',
  devices: '"auto", a number of sessions, or a list of capability overrides.',
  reset: 'When the app is reset: scenario, feature or never.',
  timeout: 'The default wait, such as 10s.',
  baseUrl: 'The URL that relative addresses start from.',
  env: 'Variables for the programs and servers that Trellis starts.',
  start: 'Programs that the run needs. They are stopped when it ends.',
} as const

export const programKeys = {
  run: 'A command line for the shell.',
  ready: 'A URL that answers once the program is ready.',
  timeout: 'How long it may take to get ready, such as 60s.',
} as const

export const resets = ['scenario', 'feature', 'never'] as const
export const contexts = ['webview'] as const
