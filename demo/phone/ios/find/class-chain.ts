/** Parses a class chain into a search below one element. */
import { descendants, type Snapshot } from '../snapshot'
import { WdaError } from '../wda-error'
import { typeTest } from './element-types'
import { parsePredicate, type Predicate } from './predicate'

interface Link {
  deep: boolean
  tests: Predicate[]
  position?: number
}

/** The real tokenizer lets `**` go without its slash before a class name. */
const head = /^(\*\*\/|\*{2,3}(?=\p{L}))?(\p{L}+|\*(?!\*))/u
/** Inside a predicate, its own marker is written twice. */
const bracket = /^\[(?:([\d-]+)|`((?:[^`]|``)+)`|\$((?:[^$]|\$\$)+)\$)\]/

export function parseClassChain(query: string): (root: Snapshot) => Snapshot[] {
  const links = parseLinks(query)
  return (root) => links.reduce(follow, [root])
}

function parseLinks(query: string): Link[] {
  let rest = query
  const refuse = (cause: string) =>
    new WdaError('invalid selector', `Cannot parse class chain query '${query}'. ${cause}`)
  const unexpected = () => refuse(`Unexpected character at position ${query.length - rest.length + 1}`)
  const take = (token: RegExp) => {
    const match = token.exec(rest)
    rest = rest.slice(match?.[0].length)
    return match
  }
  const links: Link[] = []
  do {
    const [, deep, className] = take(head) ?? []
    if (!className) throw unexpected()
    const isOfType = className === '*' ? () => true : typeTest(className)
    if (!isOfType) throw refuse(`The class name '${className}' is unknown`)
    const link: Link = { deep: deep !== undefined, tests: [isOfType] }
    for (let match = take(bracket); match; match = take(bracket)) {
      const [, position, own, nested] = match
      if (link.position !== undefined) throw refuse('Nothing may follow a position')
      if (own) link.tests.push(parsePredicate(own.replaceAll('``', '`')))
      else if (nested) link.tests.push(containing(parsePredicate(nested.replaceAll('$$', '$'))))
      else if (Number(position)) link.position = Number(position)
      else throw refuse(`The position '${position}' must be an integer other than zero`)
    }
    links.push(link)
  } while (take(/^\//))
  if (rest) throw unexpected()
  return links
}

function containing(test: Predicate): Predicate {
  return (element) => descendants(element).some(test)
}

/** Unlike in XPath, a position counts through all matches of a link, and not through each parent's. */
function follow(roots: Snapshot[], { deep, tests, position }: Link): Snapshot[] {
  const candidates = new Set(roots.flatMap((root) => (deep ? descendants(root) : root.children)))
  const matches = [...candidates].filter((element) => tests.every((test) => test(element)))
  if (position === undefined) return matches
  const chosen = matches.at(position > 0 ? position - 1 : position)
  return chosen ? [chosen] : []
}
