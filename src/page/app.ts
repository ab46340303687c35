// The app as a whole: its life, its installation and its permissions.
import type { AppState } from '../platform/abilities'
import { StepFailure } from '../core/failure'
import { didYouMean } from '../core/spelling'
import { use } from './abilities'
import { waitForFact } from './waiting/facts'
import { findFile } from './inputs'
import type { ScenarioContext } from './context'
import { timed } from './action-log'

/** With no `id`, a package or bundle id, each means the app under test. */
export interface App {
  /** Starts it, or brings it to the front. */
  launch(id?: string): Promise<void>
  close(id?: string): Promise<void>
  /** Keeps what it has stored. */
  restart(): Promise<void>
  /** Clears what it has stored, and starts it. */
  reset(): Promise<void>
  background(milliseconds: number): Promise<void>
  /** A path from the suite's folder, or a URL. */
  install(file: string): Promise<void>
  remove(id: string): Promise<void>
  state(id?: string): Promise<'not installed' | 'not running' | 'in the background' | 'in the foreground'>
  /** A URL, a path under `baseUrl`, or on a phone a deep link. */
  open(address: string): Promise<void>
  activity(): Promise<string>
  /** One of the app's own strings, by its key. */
  string(key: string, language?: string): Promise<string>
  grant(permission: string): Promise<void>
  revoke(permission: string): Promise<void>
  /** Until `leaveWebView`, texts and elements that have a `web` locator are sought in the web view. */
  enterWebView(): Promise<void>
  leaveWebView(): Promise<void>
}

export function appOf(context: ScenarioContext): App {
  const natively = async (work: () => Promise<void>): Promise<void> => {
    if (context.inWebView) await use(context, 'leaveWebView')
    context.inWebView = false
    await work()
  }
  return {
    launch: (id) => natively(() => use(context, 'launchApp', id)),
    close: (id) => natively(() => use(context, 'closeApp', id)),
    restart: () => natively(() => use(context, 'restartApp')),
    reset: () => natively(() => use(context, 'resetApp')),
    background: (milliseconds) => use(context, 'backgroundApp', milliseconds),
    install: (file) => use(context, 'installApp', findFile(context.root, file, 'app')),
    remove: (id) => use(context, 'removeApp', id),
    state: (id) => use(context, 'appState', id),
    open(address) {
      context.currentPage = undefined
      const isOfAPage = [...context.pages.values()].some(
        ({ open }) => open[context.profile.platform]?.value === address,
      )
      return timed('open', () => context.device.open(address, isOfAPage))
    },
    activity: () => use(context, 'activity'),
    async string(key, language) {
      const strings = await use(context, 'appStrings', language)
      if (Object.hasOwn(strings, key)) return String(strings[key])
      throw new StepFailure(`The app has no string "${key}". ${didYouMean(key, Object.keys(strings), 'It has')}`)
    },
    grant: (permission) => use(context, 'setPermission', permission, true),
    revoke: (permission) => use(context, 'setPermission', permission, false),
    async enterWebView() {
      const complaint = () => ['No web view appeared', 'The app must allow its web views to be inspected.'] as const
      await waitForFact(context, { read: () => use(context, 'enterWebView'), holds: Boolean, complaint })
      context.inWebView = true
    },
    async leaveWebView() {
      // A locator with `context` may have left the session there, which matters to this.driver.
      await use(context, 'leaveWebView')
      context.inWebView = false
    },
  }
}

export type WantedState = AppState | 'installed' | 'running'

export async function expectAppState(context: ScenarioContext, wanted: WantedState, id?: string): Promise<void> {
  await waitForFact(context, {
    read: () => use(context, 'appState', id),
    // "Not running" is not true of an app that is not installed, or a mistyped id would pass.
    holds: (seen) =>
      wanted === 'installed'
        ? seen !== 'not installed'
        : wanted === 'running'
          ? seen.startsWith('in ')
          : seen === wanted,
    complaint: (seen) => [`The app ${id ? `${id} ` : ''}did not reach the state "${wanted}"`, `It is ${seen}.`],
  })
}

export async function expectActivity(context: ScenarioContext, wanted: string): Promise<void> {
  await waitForFact(context, {
    read: () => use(context, 'activity'),
    holds: (seen) => seen === wanted || seen.endsWith(wanted.startsWith('.') ? wanted : `.${wanted}`),
    complaint: (seen) => [`The activity did not become ${wanted}`, `It is ${seen}.`],
  })
}
