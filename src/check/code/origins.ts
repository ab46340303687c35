// Follows a name through constants, imports and exports to what it was first written as.
import type { Node, SourceFile } from 'typescript'
import { ts } from './compiler'
import { declarationOf, declaredIn, isAccess, isAssignment, isNeverReassigned, keyOf, unwrapped } from './names'
import type { Sources } from './sources'

/** A package such as trellis-bdd, or one of its exports. */
export interface Packaged {
  readonly package: string
  readonly name?: string
}

export type Origin = Node | Packaged | undefined

export function originOf(node: Node, sources: Sources): Origin {
  return new OriginSearch(sources).follow(node)
}

export function defaultExportOf(file: SourceFile, sources: Sources): Origin {
  return new OriginSearch(sources).member(file, 'default')
}

export function isNode(origin: Origin): origin is Node {
  return origin !== undefined && 'kind' in origin
}

/** The `'./a'` of an import, a re-export, `require('./a')` or `import('./a')`. */
export function specifierOf(node: Node): string | undefined {
  let written: Node | undefined
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) written = node.moduleSpecifier
  else if (ts.isExternalModuleReference(node)) written = node.expression
  else if (
    ts.isCallExpression(node) &&
    !isAccess(node.expression) &&
    /^(require|import)$/.test(node.expression.getText())
  )
    written = node.arguments[0]
  return written && ts.isStringLiteralLike(written) ? written.text : undefined
}

class OriginSearch {
  /** Names and re-exports can lead in a circle. */
  private stepsLeft = 200

  constructor(private readonly sources: Sources) {}

  follow(given: Node | undefined): Origin {
    if (!given || this.stepsLeft-- < 0) return undefined
    const node = unwrapped(given)
    const specifier = specifierOf(node)
    if (specifier !== undefined) return this.module(node, specifier)
    if (ts.isIdentifier(node)) return this.follow(declarationOf(node))
    if (isAccess(node)) return this.member(this.follow(node.expression), keyOf(node))
    if (ts.isVariableDeclaration(node)) return isNeverReassigned(node) ? this.follow(node.initializer) : undefined
    if (ts.isBindingElement(node)) return this.member(this.follow(node.parent.parent), keyOf(node))
    if (ts.isImportClause(node)) return this.member(this.follow(node.parent), 'default')
    if (ts.isNamespaceImport(node)) return this.follow(node.parent.parent)
    if (ts.isImportEqualsDeclaration(node)) return this.follow(node.moduleReference)
    if (ts.isImportSpecifier(node))
      return this.member(this.follow(node.parent.parent.parent), (node.propertyName ?? node.name).text)
    return node
  }

  member(owner: Origin, name: string | undefined): Origin {
    if (!owner || name === undefined || this.stepsLeft-- < 0) return undefined
    if (!isNode(owner)) return owner.name === undefined ? { ...owner, name } : undefined
    if (ts.isSourceFile(owner)) return this.exported(owner, name)
    // `module.exports = Login` is its own default export.
    if (ts.isClassLike(owner)) return name === 'default' ? owner : undefined
    const property = ts.isObjectLiteralExpression(owner)
      ? owner.properties.find((each) => keyOf(each) === name)
      : undefined
    if (property && ts.isShorthandPropertyAssignment(property)) return this.follow(property.name)
    return property && ts.isPropertyAssignment(property) ? this.follow(property.initializer) : undefined
  }

  private module(at: Node, specifier: string): Origin {
    if (!specifier.startsWith('.')) return { package: specifier }
    const path = this.sources.resolve(at.getSourceFile(), specifier)
    const file = path === undefined ? undefined : this.sources.file(path)
    const whole = file && assignedTo(file, 'module.exports')
    return whole ? this.follow(whole) : file
  }

  private exported(file: SourceFile, name: string): Origin {
    const whole = assignedTo(file, 'module.exports')
    if (whole) return this.member(this.follow(whole), name)
    for (const statement of file.statements) {
      if (name === 'default' && ts.isExportAssignment(statement)) return this.follow(statement.expression)
      if (name === 'default' && ts.canHaveModifiers(statement) && ts.getModifiers(statement)?.some(isDefault))
        return statement
      if (!ts.isExportDeclaration(statement)) continue
      const { exportClause: clause, moduleSpecifier } = statement
      const listed =
        clause && ts.isNamedExports(clause) ? clause.elements.find((each) => each.name.text === name) : undefined
      const inner = listed && (listed.propertyName ?? listed.name)
      if (inner) return moduleSpecifier ? this.member(this.follow(statement), inner.text) : this.follow(inner)
      const starred =
        !clause && name !== 'default' && !declaredIn(file).has(name) && this.member(this.follow(statement), name)
      if (starred) return starred
    }
    return this.follow(
      assignedTo(file, `exports.${name}`) ?? assignedTo(file, `module.exports.${name}`) ?? declaredIn(file).get(name),
    )
  }
}

function isDefault({ kind }: Node): boolean {
  return kind === ts.SyntaxKind.DefaultKeyword
}

function assignedTo(file: SourceFile, target: string): Node | undefined {
  for (const statement of [...file.statements].reverse()) {
    if (target === 'module.exports' && ts.isExportAssignment(statement) && statement.isExportEquals)
      return statement.expression
    const done = ts.isExpressionStatement(statement) ? statement.expression : undefined
    if (done && isAssignment(done) && done.left.getText() === target) return done.right
  }
  return undefined
}
