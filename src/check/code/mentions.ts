// Every element that any of a suite's code may use. Where the syntax does not tell, it errs towards "may".
import { posix } from 'node:path'
import type { BindingName, Declaration, Node } from 'typescript'
import { platforms } from '../../suite/model'
import type { Mention } from './uses'
import { ts } from './compiler'
import { declarationOf, descendants, isAccess, isNeverReassigned, isWrapper, keyOf, unwrapped } from './names'
import { specifierOf } from './origins'
import { chainOf } from './page-classes'
import type { Sources } from './sources'

export function mentionsIn(sources: Sources, stepFiles: readonly string[]): Mention[] {
  const pageFiles = sources.under('pages')
  const pagesOfClass = pagesByClass(sources, pageFiles)
  const paths = new Set([...stepFiles.map((file) => sources.pathOf(file)), ...pageFiles])
  const found = new Map<string, Mention>()
  for (const path of paths) {
    const file = sources.file(path)
    if (!file) return [{}]
    const nodes = descendants(file)
    for (const node of nodes) {
      const imported = sources.resolve(file, specifierOf(node) ?? '')
      if (imported !== undefined) paths.add(imported)
      if (!(isAccess(node) || ts.isBindingElement(node)) || keyOf(node) !== 'elements') continue
      const names = ts.isBindingElement(node) ? namesBoundTo(node.name, nodes) : namesTakenFrom(node, nodes)
      for (const page of pagesMeant(ownerOf(node), pagesOfClass)) {
        for (const name of names)
          found.set(JSON.stringify([page, name]), { ...(page && { page }), ...(name && { name }) })
      }
    }
  }
  return [...found.values()]
}

/** Names, where undefined stands for any. */
type Names = (string | undefined)[]

function pagesByClass(sources: Sources, pageFiles: readonly string[]): Map<Node | undefined, string[]> {
  const pages = new Map<Node | undefined, string[]>()
  for (const page of new Set(pageFiles.map((path) => posix.parse(path).name.normalize()))) {
    const classes = new Set(platforms.flatMap((platform) => chainOf(page, platform, sources).classes))
    for (const each of classes) pages.set(each, [...(pages.get(each) ?? []), page])
  }
  return pages
}

/** What a member is taken from: the `a` of `a.b` or of `const { b } = a`. */
function ownerOf(member: Node): Node | undefined {
  return isAccess(member) ? member.expression : ts.isBindingElement(member) ? member.parent.parent : undefined
}

/** Looks through constants to the expression, or the part of a pattern, that gave the value. */
function sourceOf(given: Node | undefined): Node | undefined {
  const seen = new Set<Node>()
  for (let node = given && unwrapped(given); node && !seen.has(node); node = node && unwrapped(node)) {
    seen.add(node)
    if (ts.isIdentifier(node)) node = declarationOf(node)
    else if (!isNeverReassigned(node)) return undefined
    else if (ts.isVariableDeclaration(node)) node = node.initializer
    else return node
  }
  return undefined
}

function pagesMeant(owner: Node | undefined, pagesOfClass: ReadonlyMap<Node | undefined, string[]>): Names {
  const source = sourceOf(owner)
  if (source?.kind === ts.SyntaxKind.ThisKeyword) {
    const member = ts.findAncestor(
      source,
      (node) => ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node)),
    )
    return pagesOfClass.get(member?.parent) ?? [undefined]
  }
  const above = source && sourceOf(ownerOf(source))
  return [source && above && ownerOf(above) && keyOf(above) === 'pages' ? keyOf(source) : undefined]
}

/** `elements` is an expression for all of a page's elements, and `nodes` are those of its file. */
function namesTakenFrom(elements: Node, nodes: readonly Node[]): Names {
  const { parent } = elements
  if (isWrapper(parent)) return namesTakenFrom(parent, nodes)
  if (isAccess(parent) && parent.expression === elements) return [keyOf(parent)]
  if (ts.isVariableDeclaration(parent) && isNeverReassigned(parent)) return namesBoundTo(parent.name, nodes)
  return [undefined]
}

function namesBoundTo(name: BindingName, nodes: readonly Node[]): Names {
  if (ts.isObjectBindingPattern(name)) return name.elements.map(keyOf)
  if (!ts.isIdentifier(name) || ts.getCombinedModifierFlags(name.parent as Declaration) & ts.ModifierFlags.Export)
    return [undefined]
  const isUse = (node: Node): boolean =>
    node !== name &&
    ts.isIdentifier(node) &&
    node.text === name.text &&
    !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) &&
    !(ts.isVariableDeclaration(node.parent) && node.parent.name === node) &&
    declarationOf(node) === name.parent
  return nodes.filter(isUse).flatMap((use) => namesTakenFrom(use, nodes))
}
