// Writes small page sources, and searches them as a step would.
import { androidTree } from '../../dist/platform/android/screen.js'
import { androidRules } from '../../dist/platform/android/selectors.js'
import { iosTree } from '../../dist/platform/ios/screen.js'
import { queryOf } from '../../dist/platform/native/locators.js'
import { search } from '../../dist/screen/search.js'

const written = (attributes) =>
  Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${String(value).replaceAll('\n', '&#10;')}"`)
    .join('')

/** A box is `[x, y, width, height]`. */
export function view(type, [x, y, width, height], attributes = {}, ...children) {
  const name = /^View(Group)?$/.test(type) ? `android.view.${type}` : `android.widget.${type}`
  const bounds = `[${x},${y}][${x + width},${y + height}]`
  return `<${name}${written({ class: name, package: 'shop', bounds, ...attributes })}>${children.join('')}</${name}>`
}

export const whole = [0, 0, 1000, 2000]

export function androidSource(...children) {
  return `<hierarchy width="1000" height="2000">${view('FrameLayout', whole, {}, ...children)}</hierarchy>`
}

export const android = (...children) => androidTree(androidSource(...children), { appId: 'shop' })

export function element(type, [x, y, width, height], attributes = {}, ...children) {
  const [tag, name] = [`XCUIElementType${type}`, attributes.label && { name: attributes.label }]
  return `<${tag}${written({ ...name, ...attributes, x, y, width, height })}>${children.join('')}</${tag}>`
}

export const phone = [0, 0, 400, 800]

export function iosSource(...children) {
  return `<AppiumAUT>${element('Application', phone, { label: 'Shop' }, element('Window', phone, {}, ...children))}</AppiumAUT>`
}

export const ios = (...children) => iosTree(iosSource(...children))

export const target = (strategy, value, more) => ({ name: value, strategy, value, values: {}, ...more })

export async function find(tree, ...locator) {
  return (await search(tree, queryOf(target(...locator), androidRules))).visible
}
