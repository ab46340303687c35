// What a platform must be able to do for each method of `app`, `device`, `browser`, `server` and an element.
import type { Ability } from '../page/abilities'
import type { App } from '../page/app'
import type { Server } from '../page/back-end'
import type { Browser } from '../page/browsing'
import type { Element } from '../page/element'
import type { Device } from '../page/system'

/** Given such as `device.shake`. Undefined for what every platform has, and for what is no such method. */
export function abilityOfMethod(written: string): Ability | undefined {
  return needs.get(written)
}

const app: Record<Exclude<keyof App, 'open'>, Ability> = {
  ...{ launch: 'launchApp', close: 'closeApp', restart: 'restartApp', reset: 'resetApp', background: 'backgroundApp' },
  ...{ install: 'installApp', remove: 'removeApp', state: 'appState', activity: 'activity', string: 'appStrings' },
  ...{ grant: 'setPermission', revoke: 'setPermission', enterWebView: 'enterWebView', leaveWebView: 'leaveWebView' },
}

const device: Record<keyof Device, Ability> = {
  ...{ swipe: 'swipe', pullToRefresh: 'pull', pinch: 'pinch', zoom: 'pinch', tapAt: 'tapAt', touch: 'touch' },
  ...{ back: 'back', home: 'home', press: 'pressKey', pressKeyCode: 'pressKeyCode', hideKeyboard: 'hideKeyboard' },
  ...{ isKeyboardShown: 'keyboardShown', lock: 'setLocked', unlock: 'setLocked', isLocked: 'locked' },
  ...{ rotate: 'rotate', shake: 'shake', setOnline: 'setOnline', setRadio: 'setRadio', setLocation: 'setLocation' },
  ...{ setLocale: 'setLocale', setClipboard: 'setClipboard', clipboard: 'clipboard', pushFile: 'pushFile' },
  ...{ pullFile: 'pullFile', openNotifications: 'openNotifications', notifications: 'notifications' },
  ...{
    alert: 'alert',
    acceptAlert: 'answerAlert',
    dismissAlert: 'answerAlert',
    setDarkMode: 'setDarkMode',
    violations: 'violations',
  },
}

const browser: Record<keyof Browser, Ability> = {
  ...{ url: 'url', title: 'title', back: 'back', forward: 'forward', reload: 'reload', tabs: 'tabs' },
  ...{ openTab: 'openTab', switchTab: 'switchTab', closeTab: 'closeTab', setWindowSize: 'setWindowSize' },
  ...{ cookie: 'cookie', setCookie: 'setCookie', deleteCookie: 'setCookie' },
  ...{ setTime: 'setTime', moveClock: 'moveClock', download: 'downloads', errors: 'pageErrors' },
}

const server: Record<keyof Server, Ability> = {
  answer: 'intercept',
  refuse: 'intercept',
  received: 'intercept',
  receivedNo: 'intercept',
}

const element: Partial<Record<keyof Element, Ability>> = {
  hover: 'hover',
  upload: 'upload',
  rightClick: 'rightClick',
  rows: 'table',
}

const needs = new Map<string, Ability>(
  Object.entries({ app, device, browser, server, element }).flatMap(([owner, methods]) =>
    Object.entries<Ability>(methods).map(([name, ability]) => [`${owner}.${name}`, ability] as const),
  ),
)
