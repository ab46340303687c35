// The classes behind a page on one platform, and which of them defines a member.
import type { ClassLikeDeclaration, Node } from 'typescript'
import type { Platform } from '../../suite/model'
import { ts } from './compiler'
import { descendants, isAccess, isAssignment, keyOf } from './names'
import { defaultExportOf, isNode, originOf } from './origins'
import type { Sources } from './sources'

export interface Chain {
  /** The page's own class first. None for a plain `Page`. */
  readonly classes: readonly ClassLikeDeclaration[]
  /** Whether `extends` could be followed all the way to `Page`. */
  readonly complete: boolean
}

export function chainOf(page: string, platform: Platform, sources: Sources): Chain {
  const path = sources.firstOf(
    [platform, 'shared'].flatMap((folder) => ['ts', 'js'].map((end) => `pages/${folder}/${page}.${end}`)),
  )
  if (path === undefined) return { classes: [], complete: true }
  const file = sources.file(path)
  const classes: ClassLikeDeclaration[] = []
  let origin = file && defaultExportOf(file, sources)
  while (isNode(origin) && ts.isClassLike(origin) && !classes.includes(origin)) {
    classes.push(origin)
    const base = origin.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    origin = base && originOf(base.expression, sources)
  }
  return { classes, complete: !isNode(origin) && origin?.package === 'trellis-bdd' && origin.name === 'Page' }
}

/** The method, getter or field of that name, or else a node that shows that the instance is given one. */
export function memberOf(classes: readonly ClassLikeDeclaration[], name: string): Node | undefined {
  const members = classes
    .flatMap((each) => [...each.members])
    .filter((member) => keyOf(member) === name && !isStatic(member))
  const written = members.find(
    (member) =>
      !ts.isSetAccessor(member) &&
      ('body' in member ? member.body : ts.isPropertyDeclaration(member) && member.initializer),
  )
  return written ?? classes.flatMap(descendants).find((node) => gives(node, name))
}

function isStatic(member: Node): boolean {
  return (
    ts.canHaveModifiers(member) &&
    (ts.getModifiers(member) ?? []).some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword)
  )
}

/** A field that is only declared is not given: `declare rename: () => Promise<void>` describes a YAML method. */
function gives(node: Node, name: string): boolean {
  if (ts.isParameter(node)) return ts.isParameterPropertyDeclaration(node, node.parent) && keyOf(node) === name
  return (
    isAssignment(node) &&
    isAccess(node.left) &&
    node.left.expression.kind === ts.SyntaxKind.ThisKeyword &&
    keyOf(node.left) === name
  )
}
