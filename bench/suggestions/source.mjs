// A real page source that can be edited, and the names and locators that a tester might have written for it.
import xpath from 'xpath'
import { camel, isJapanese, vagueNames, withSynonym, words } from './wordings.mjs'

/** A page source that is about to be changed, with the dice that choose how. */
export class Source {
  constructor(document, platform, pick) {
    Object.assign(this, { document, platform, pick, ios: platform === 'ios' })
  }

  /** As they were before the change. */
  visible() {
    return (this.shown ??= this.all().filter(
      (node) => node.getAttribute(this.ios ? 'visible' : 'displayed') !== 'false',
    ))
  }

  /** In document order. */
  all() {
    return [...this.document.getElementsByTagName('*')]
  }

  /** Draws an element, and names it as a tester would have before the change. */
  draw(suits) {
    const target = this.pick(
      this.visible().filter((node) => !/Application$/.test(node.tagName) && node.parentNode.tagName && suits(node)),
    )
    if (target) this.element = this.nameFor(target)
    return target
  }

  nameFor(node) {
    const label = isJapanese(this.label(node))
      ? []
      : words(this.label(node))
          .filter((word) => /^[a-z]/.test(word))
          .slice(0, 3)
    const id = this.hasOwnId(node) ? words(this.id(node)) : []
    const known = label.length > 0 ? label : id
    const naming = this.pick([
      'label',
      'label',
      'label',
      'one word',
      'one word',
      'id',
      'id',
      'own words',
      'vague',
      'vague',
    ])
    const parts = {
      label: () => known,
      'one word': () => known.length > 0 && [this.pick(known), this.pick(['row', 'button', 'label', 'item'])],
      id: () => (id.length > 0 ? id : label),
      'own words': () => withSynonym(known, this),
      vague: () => undefined,
    }[naming]()
    return parts?.length > 0 ? camel(parts) : this.pick(vagueNames)
  }

  label(node) {
    return node.getAttribute(this.labelAttribute(node)) ?? ''
  }

  labelAttribute(node) {
    return this.ios ? 'label' : node.getAttribute('text') ? 'text' : 'content-desc'
  }

  id(node) {
    const id = node.getAttribute(this.ios ? 'name' : 'resource-id') ?? ''
    return this.ios && id === this.label(node) ? '' : id.replace(/^.*:id\//, '')
  }

  hasOwnId(node) {
    const id = this.id(node)
    return /^[\w-]+$/.test(id) && this.visible().every((other) => other === node || this.id(other) !== id)
  }

  hasOwnLabel(node) {
    const label = this.label(node)
    return (
      label.trim() !== '' && this.visible().every((other) => this.label(other) !== label || this.isSame(other, node))
    )
  }

  /** A row and what is in it are one element to a person, when they have one label. */
  isSame(one, other) {
    return (
      one === other ||
      (this.label(one) !== '' && this.label(one) === this.label(other) && this.rowOf(one) === this.rowOf(other))
    )
  }

  /** What moves or goes with a node: the outermost that has its label, or the clickable row that it is the title of. */
  rowOf(node) {
    const label = this.label(node)
    let row = node
    for (let above = node.parentNode; label && above?.parentNode?.parentNode?.tagName; above = above.parentNode) {
      if (this.label(above) === label) row = above
      else if (above.getAttribute('clickable') === 'true' && this.id(node) === 'title') return above
    }
    return row
  }

  setId(node, id) {
    if (this.ios) node.setAttribute('name', id || this.label(node))
    else node.setAttribute('resource-id', id && node.getAttribute('resource-id').replace(/[^/]*$/, id))
  }

  setLabel(node, label) {
    const old = this.label(node)
    for (const each of this.visible().filter((other) => this.isSame(other, node))) {
      for (const name of ['text', 'content-desc', 'label', 'name', 'value']) {
        if (each.getAttribute(name) === old) each.setAttribute(name, label)
      }
    }
  }

  emptyContainer() {
    return this.document.createElement(this.ios ? 'XCUIElementTypeOther' : 'android.widget.FrameLayout')
  }

  byId(node) {
    const attribute = this.ios ? 'name' : 'resource-id'
    const id = node.getAttribute(attribute)
    const plain = [this.ios ? 'accessibility' : 'id', this.id(node)]
    const dialect = this.ios
      ? ['predicate', `name == "${id}"`]
      : ['uiautomator', `new UiSelector().resourceId("${id}")`]
    return this.oneOf(plain, dialect, `//${node.tagName}[@${attribute}="${id}"]`, `//*[@${attribute}="${id}"]`)
  }

  byLabel(node) {
    const [attribute, label] = [this.labelAttribute(node), this.label(node)]
    const described = attribute === 'content-desc'
    const dialect = this.ios
      ? ['classChain', `**/${node.tagName}[\`label == "${label}"\`]`]
      : ['uiautomator', `new UiSelector().${described ? 'description' : 'text'}("${label}")`]
    const test = `[@${attribute}="${label}"]`
    return this.oneOf([described ? 'accessibility' : 'text', label], dialect, `//${node.tagName}${test}`, `//*${test}`)
  }

  oneOf(plain, dialect, path, equivalent) {
    const [strategy, value] = this.pick([plain, plain, dialect, ['xpath', path]])
    return { strategy, value, equivalent }
  }

  byPath(node, how) {
    const idAttribute = this.ios ? 'name' : 'resource-id'
    const attribute = this.hasOwnId(node) ? idAttribute : this.labelAttribute(node)
    const positioned = (each) =>
      `${each.tagName}[${xpath.select(`count(preceding-sibling::${each.tagName})`, each) + 1}]`
    let value =
      how === 'positions only' ? positioned(node) : `${node.tagName}[@${attribute}="${node.getAttribute(attribute)}"]`
    for (let above = node.parentNode; above.tagName; above = above.parentNode) {
      if (how === 'path from an ancestor' && above.getAttribute(idAttribute)) {
        value = `/${above.tagName}[@${idAttribute}="${above.getAttribute(idAttribute)}"]/${value}`
        break
      }
      value = `${positioned(above)}/${value}`
    }
    return { strategy: 'xpath', value: `/${value}`, equivalent: `/${value}` }
  }

  /** A change counts only if it really breaks the locator. */
  stillMatches({ equivalent }) {
    const shown = this.visible()
    return xpath.select(equivalent, this.document).some((node) => shown.includes(node))
  }
}
