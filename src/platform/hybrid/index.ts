// Gives a phone the web views of its app.
import type { Profile } from '../../suite/model'
import type { Target } from '../../suite/locators/references'
import type { Adapter, Device, Driver } from '../device'
import { isInWebView } from './border'
import { contextsOf } from './contexts'
import { Inside } from './inside'
import type { WebViews } from './listing'

export function withWebViews(adapter: Adapter, webViews: WebViews): Adapter {
  return {
    ...adapter,
    support: { ...adapter.support, enterWebView: webViews.support, leaveWebView: webViews.support },
    device: (driver, profile, requested) =>
      hybrid(adapter.device(contextsOf(driver).native, profile, requested), driver, profile, webViews),
  }
}

/** All that is not named here is the phone's, whose driver goes back to the native context by itself. */
function hybrid(phone: Device, driver: Driver, profile: Profile, webViews: WebViews): Device {
  const contexts = contextsOf(driver)
  const inside = new Inside(driver, profile, phone, webViews)
  let switched = false
  // A toast is the system's, wherever the scenario is.
  const isWeb = (target: Target): boolean =>
    isInWebView(target) || (switched && !target.definition && /^(text|words)$/.test(target.strategy))
  const overrides: Partial<Device> = {
    abilities: {
      ...phone.abilities,
      enterWebView() {
        switched = true
        return inside.enter()
      },
      leaveWebView() {
        switched = false
        return contexts.leave()
      },
    },
    async look(target, purpose, last, watched) {
      if (isWeb(target)) return inside.look(target, purpose, last)
      if (!watched?.some(isInWebView)) return phone.look(target, purpose, last, watched)
      // The phone cannot look out for what a web view holds, and must not be left to say that none of it is there.
      return Object.assign(await phone.look(target, purpose, last), { uninterrupted: undefined })
    },
    confirmsAbsence: async (target) => (isWeb(target) ? inside : phone).confirmsAbsence?.(target),
    scroller: (target, only) => (isWeb(target) ? inside : phone).scroller(target, only),
    reveal: (target) => (isWeb(target) ? inside : phone).reveal(target),
    screen: (target?: Target) => (target && isWeb(target) ? inside : phone).screen(),
    async restore() {
      // Another process may borrow the session next, and takes it to be in the native context.
      await contexts.leave()
      await phone.restore?.()
    },
  }
  return new Proxy(phone, {
    get(_, name: keyof Device) {
      const member = overrides[name] ?? phone[name]
      return typeof member === 'function' ? member.bind(phone) : member
    },
  })
}
