// Which parts of a piece of code may be skipped while the step still passes.
import type { Node } from 'typescript'
import { ts } from './compiler'
import { childrenOf } from './names'

/** Whether `child` may not run, or may fail unnoticed, although its parent runs. */
export function isOptional(child: Node): boolean {
  const { parent } = child
  if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent)) return child !== parent.expression
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return child !== parent.expression
  if (ts.isIterationStatement(parent, false)) return true
  if (ts.isConditionalExpression(parent)) return child !== parent.condition
  if (ts.isTryStatement(parent)) return parent.catchClause !== undefined && child !== parent.finallyBlock
  if (ts.isBinaryExpression(parent))
    return child === parent.right && /^(&&|\|\||\?\?)/.test(parent.operatorToken.getText())
  return false
}

/** Whether the statements after this one may be skipped. */
export function mayLeave(node: Node): boolean {
  if (ts.isReturnStatement(node)) return true
  return !ts.isFunctionLike(node) && !ts.isExpressionStatement(node) && childrenOf(node).some(mayLeave)
}
