// Gives a phone the web views of its app.
import type { Profile } from '../../suite/model'
import type { Target } from '../../suite/locators/references'
import type { Adapter, Device, Driver, LookResult, Match } from '../device'
import { isInWebView } from './border'
import { Contexts, inContext } from './contexts'
import { WebViewSearch } from './search'
import type { WebViews } from './listing'

export function withWebViews(adapter: Adapter, webViews: WebViews): Adapter {
  return {
    ...adapter,
    support: { ...adapter.support, enterWebView: webViews.support, leaveWebView: webViews.support },
    device: (driver, profile, requested) =>
      hybrid(adapter.device(driver, profile, requested), new Contexts(driver), driver, profile, webViews),
  }
}

/** One for each scenario. `phone` and `contexts` are the session's. */
function hybrid(phone: Device, contexts: Contexts, driver: Driver, profile: Profile, webViews: WebViews): Device {
  const native = inNativeContext(phone, contexts)
  const web = new WebViewSearch(driver, contexts, profile, native, webViews)
  let switched = false
  // A toast is the system's, wherever the scenario is.
  const isWeb = (target: Target): boolean =>
    isInWebView(target) || (switched && !target.definition && /^(text|words)$/.test(target.strategy))
  return {
    ...native,
    forNextScenario: () => hybrid(phone.forNextScenario(), contexts, driver, profile, webViews),
    abilities: {
      ...native.abilities,
      enterWebView() {
        switched = true
        return web.enter()
      },
      leaveWebView() {
        switched = false
        return contexts.leave()
      },
    },
    look: (target, purpose, last, watched) =>
      isWeb(target) ? web.look(target, purpose, last) : native.look(target, purpose, last, watched),
    scroller: (target, only) => (isWeb(target) ? web : native).scroller(target, only),
    reveal: (target) => (isWeb(target) ? web : native).reveal(target),
    screen: (target) => (target && isWeb(target) ? web : native).screen(),
  }
}

/** The phone, whose every call first leaves any web view. After `restore`, another process may take the session as it is. */
function inNativeContext(phone: Device, contexts: Contexts): Device {
  const natively = <T>(work: () => Promise<T>): Promise<T> => contexts.leave().then(work)
  const matchOf = (match: Match): Match => ({
    ...inContext(match, natively),
    // The place to drop may lie in a web view.
    async drag(other) {
      const rect = await other.rect()
      return (await natively(async () => match.drag?.({ ...other, rect: async () => rect }))) ?? false
    },
  })
  const resultOf = (looked: LookResult): LookResult => ({
    ...inContext(looked, natively),
    matches: looked.matches.map(matchOf),
  })
  return {
    appId: phone.appId,
    abilities: inContext(phone.abilities, natively),
    surface: inContext(phone.surface, natively),
    forNextScenario: () => inNativeContext(phone.forNextScenario(), contexts),
    reset: (sessionIsNew) => natively(() => phone.reset(sessionIsNew)),
    open: (...args) => natively(() => phone.open(...args)),
    restore: () => natively(() => phone.restore()),
    look: (...args) => natively(() => phone.look(...args)).then(resultOf),
    scroller: (target, only) => natively.bind(undefined, phone.scroller(target, only)) as () => Promise<boolean>,
    reveal: (target) => natively(() => phone.reveal(target)),
    trouble: () => natively(() => phone.trouble()),
    crash: () => natively(() => phone.crash()),
    screenshot: () => natively(() => phone.screenshot()),
    source: () => natively(() => phone.source()),
    screen: () => natively(() => phone.screen()),
  }
}
