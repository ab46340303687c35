// Changes one element of a real page source as a new release of the app might, and gives the locator that this breaks.
import { camel, isJapanese, japaneseSynonyms, withSynonym, words } from './wordings.mjs'

/** Each takes a Source and gives { target, how, strategy, value }, or nothing if the element drawn does not suit. */
export const changes = {
  'id renamed'(source) {
    const target = source.draw((node) => source.hasOwnId(node))
    if (!target) return undefined
    const old = source.id(target)
    const locator = source.byId(target)
    const [how, rename] = source.pick(Object.entries(renamings))
    const renamed = rename(words(old), source, target)
    if (renamed === undefined || renamed === old) return undefined
    source.setId(target, renamed)
    return { target, how, ...locator }
  },

  'text reworded'(source) {
    const target = source.draw((node) => source.hasOwnLabel(node))
    if (!target) return undefined
    const old = source.label(target)
    const locator = source.byLabel(target)
    const [how, reword] = source.pick(Object.entries(rewordings))
    const reworded = reword(old, source)
    if (!reworded || reworded === old) return undefined
    source.setLabel(target, reworded)
    return { target, how, ...locator }
  },

  'node moved'(source) {
    const target = source.draw((node) => source.hasOwnId(node) || source.hasOwnLabel(node))
    if (!target) return undefined
    const how = source.pick(['path from an ancestor', 'path from an ancestor', 'full path', 'positions only'])
    const locator = source.byPath(target, how)
    const row = source.rowOf(target)
    const others = source
      .visible()
      .filter((node) => !row.contains(node) && node !== row.parentNode && /Layout|Other/.test(node.tagName))
    if (others.length > 0 && source.pick([true, false])) source.pick(others).appendChild(row)
    else {
      const wrapper = source.emptyContainer()
      row.parentNode.replaceChild(wrapper, row)
      wrapper.appendChild(row)
    }
    return { target, how, ...locator }
  },

  removed(source) {
    const how = source.pick(['had an id', 'had a text'])
    const target = source.draw((node) => (how === 'had an id' ? source.hasOwnId(node) : source.hasOwnLabel(node)))
    if (!target) return undefined
    const locator = how === 'had an id' ? source.byId(target) : source.byLabel(target)
    const row = source.rowOf(target)
    row.parentNode.removeChild(row)
    return { target, how, ...locator }
  },
}

const snake = (parts) => parts.join('_')
const without = (parts, at) => parts.filter((_, index) => index !== at)
const rotated = (parts) => [parts.at(-1), ...parts.slice(0, -1)]

export const renamings = {
  restyled: (parts, { pick }) => pick([camel(parts), snake(parts), parts.join('-')]),
  'word added': (parts, { pick }) =>
    pick([
      snake([pick(['btn', 'new', 'home', 'pref', 'm3']), ...parts]),
      camel([...parts, pick(['view', 'v2', 'primary', 'compact'])]),
    ]),
  'word dropped': (parts, { pick }) => (parts.length > 1 ? snake(without(parts, pick([...parts.keys()]))) : undefined),
  reordered: (parts) => (parts.length > 1 ? snake(rotated(parts)) : undefined),
  abbreviated(parts, { pick }) {
    const long = pick(parts.filter((part) => part.length > 5))
    const short = long && pick([long.slice(0, 4), long[0] + long.slice(1).replace(/[aeiou]/g, '')])
    return long && snake(parts.map((part) => (part === long ? short : part)))
  },
  synonym: (parts, source) => withSynonym(parts, source)?.join('_'),
  'unrelated or gone': (_, source, target) => (source.label(target) ? source.pick(['', 'cmp_4821', 'a7']) : undefined),
}

export const rewordings = {
  'case or punctuation': (text, { pick }) =>
    pick([text.toUpperCase(), text.toLowerCase(), `${text}…`, text.replace('&', 'and'), text.replace('-', ' ')]),
  'words added': (text, { pick }) =>
    isJapanese(text)
      ? pick([`${text}の設定`, `${text}を表示`])
      : pick([`Manage ${text}`, `${text} options`, `${text} (beta)`, `Your ${text}`, `${text} and more`]),
  'word dropped'(text, { pick }) {
    const parts = text.split(' ')
    return parts.length > 1 ? without(parts, pick([...parts.keys()])).join(' ') : undefined
  },
  reordered: (text) => (text.includes(' ') ? rotated(text.split(' ')).join(' ') : undefined),
  inflected: (text) => (/[a-z]{3}$/.test(text) ? (text.endsWith('s') ? text.slice(0, -1) : `${text}s`) : undefined),
  'number changed': (text) => (/\p{L}/u.test(text) ? text.replace(/\d+/, (number) => Number(number) + 7) : undefined),
  synonym(text, source) {
    if (!isJapanese(text)) return withSynonym(text.split(/\b/), source)?.join('')
    const pair = source.pick(japaneseSynonyms.filter(([old]) => text.includes(old)))
    return pair && text.replace(...pair)
  },
}
