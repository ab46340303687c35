// Finds where a name in a file is declared, and reads the names that members are accessed by.
import type {
  BinaryExpression,
  BindingName,
  ElementAccessExpression,
  Identifier,
  Node,
  NodeArray,
  PropertyAccessExpression,
  Statement,
} from 'typescript'
import { ts } from './compiler'

/** The variable, parameter, part of a pattern, function, class or import that the name stands for. */
export function declarationOf(name: Identifier): Node | undefined {
  for (let scope: Node | undefined = name.parent; scope; scope = scope.parent) {
    const found = declaredIn(scope).get(name.text)
    if (found) return found
  }
  return undefined
}

/** By name, what is declared directly in a file, block, function, loop or catch. */
export function declaredIn(scope: Node): ReadonlyMap<string, Node> {
  const known = scopes.get(scope) ?? new Map(declarations(scope))
  scopes.set(scope, known)
  return known
}

/** Whether a variable or parameter keeps the value that it starts with. */
export function isNeverReassigned(declaration: Node): boolean {
  const file = declaration.getSourceFile()
  const targets =
    reassigned.get(file) ??
    new Set(
      descendants(file)
        .flatMap((node) => (isAssignment(node) && !isAccess(node.left) ? descendants(node.left) : []))
        .filter(ts.isIdentifier)
        .map(declarationOf),
    )
  reassigned.set(file, targets)
  return !targets.has(declaration)
}

/** Without brackets, `await` and what only the type checker sees. */
export function unwrapped(node: Node): Node {
  return isWrapper(node) ? unwrapped(node.expression) : node
}

export function isWrapper(node: Node): node is Node & { expression: Node } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  )
}

export function isAccess(node: Node): node is PropertyAccessExpression | ElementAccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)
}

export function isAssignment(node: Node): node is BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false
  return (
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment && node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  )
}

/** The `b` of `a.b`, `a['b']`, `{ b } =`, `{ b: c } =` or a class's member `b`, if it is written out. */
export function keyOf(node: Node): string | undefined {
  if (ts.isBindingElement(node) && node.dotDotDotToken) return undefined
  const key = keyNode(node)
  if (!key) return undefined
  if (ts.isStringLiteralLike(key) || ts.isNumericLiteral(key)) return key.text.normalize()
  return ts.isMemberName(key) && !ts.isElementAccessExpression(node) ? key.text.normalize() : undefined
}

export function keyNode(node: Node): Node | undefined {
  if (ts.isElementAccessExpression(node)) return unwrapped(node.argumentExpression)
  if (ts.isBindingElement(node)) return node.propertyName ?? node.name
  return (node as { name?: Node }).name
}

/** The node and all that is in it, in the order written. */
export function descendants(node: Node): Node[] {
  const found: Node[] = []
  for (const waiting = [node]; waiting.length > 0;) {
    const next = waiting.pop() ?? node
    found.push(next)
    for (const child of childrenOf(next).reverse()) waiting.push(child)
  }
  return found
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  node.forEachChild((child) => void children.push(child))
  return children
}

type Declared = readonly [string, Node]

const scopes = new WeakMap<Node, ReadonlyMap<string, Node>>()
const reassigned = new WeakMap<Node, ReadonlySet<Node | undefined>>()

function declarations(scope: Node): Declared[] {
  if (ts.isFunctionLike(scope)) return scope.parameters.flatMap(bound)
  if (ts.isCatchClause(scope)) return scope.variableDeclaration ? bound(scope.variableDeclaration) : []
  if (ts.isForStatement(scope) || ts.isForOfStatement(scope) || ts.isForInStatement(scope)) {
    const { initializer } = scope
    return initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations.flatMap(bound) : []
  }
  return (scope as { statements?: NodeArray<Statement> }).statements?.flatMap(declaredBy) ?? []
}

function declaredBy(statement: Statement): Declared[] {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations.flatMap(bound)
  if (
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement)
  )
    return statement.name ? [[statement.name.text, statement]] : []
  if (!ts.isImportDeclaration(statement) || !statement.importClause) return []
  const { importClause: clause } = statement
  const named =
    clause.namedBindings && ts.isNamedImports(clause.namedBindings)
      ? clause.namedBindings.elements
      : [clause.namedBindings]
  return [clause, ...named].flatMap((each) =>
    each?.name && 'text' in each.name ? [[each.name.text, each] as const] : [],
  )
}

function bound(declaration: Node & { name: BindingName }): Declared[] {
  const { name } = declaration
  if (ts.isIdentifier(name)) return [[name.text, declaration]]
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? bound(element) : []))
}
