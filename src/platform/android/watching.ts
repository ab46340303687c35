// Joins several searches into one request, since the server takes any number of UiSelectors in one string.
import type { Capabilities } from '../../suite/model'
import type { Driver } from '../device'
import type { Separable } from '../native/lookahead'
import type { Query } from '../native/node'
import { literalPattern } from '../native/text-pattern'
import { idOf, uiSelector } from './selectors'

/** `idPackage` is what the server puts in front of an id. Without it, an id is left to the server. */
export function separable(query: Query | undefined, idPackage: string | undefined): Separable | undefined {
  if (query?.using === '-android uiautomator' && query.keeps) return query as Separable
  if (query?.using !== 'id' || idPackage === undefined) return undefined
  const id = /^[a-zA-Z_][\w.]*:[^/]+\/\S+$/.test(query.value) ? query.value : `${idPackage}:id/${query.value}`
  return { ...uiSelector(`.resourceIdMatches("${literalPattern(id)}")`), keeps: (node) => idOf(node) === id }
}

/** Whether the server finds an id as a UiSelector would. Some settings change that, and a suite's code may set them. */
export function hasPlainIds(driver: Driver, requested: Capabilities): boolean {
  if (!plainIds.has(driver)) {
    plainIds.set(driver, !otherIds.test(JSON.stringify(requested)))
    driver.on('command', ({ endpoint, body }) => {
      if (endpoint?.endsWith('/settings') && otherIds.test(JSON.stringify(body))) plainIds.set(driver, false)
    })
  }
  return plainIds.get(driver) === true
}

const otherIds =
  /disableIdLocatorAutocompletion|mapTestTagToResourceId|enableMultiWindows|enableTopmostWindow|currentDisplayId/
const plainIds = new WeakMap<Driver, boolean>()
