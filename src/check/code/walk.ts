// Walks from a step definition through all the code that it calls, noting the pages, elements and methods on the way.
import type { BindingName, CallExpression, Identifier, Node, SourceFile } from 'typescript'
import type { Platform } from '../../suite/model'
import type { CodeUse } from './uses'
import { isOptional, mayLeave } from './branches'
import { ts } from './compiler'
import {
  childrenOf,
  declarationOf,
  descendants,
  isAccess,
  isAssignment,
  isNeverReassigned,
  keyNode,
  keyOf,
  unwrapped,
} from './names'
import { isNode, originOf } from './origins'
import { chainOf, memberOf, type Chain } from './page-classes'
import { positionOf, type Sources } from './sources'
import { isFunction, keyOfValue, placeOf, type Context, type Value } from './values'

export function usesOfDefinition(sources: Sources, file: SourceFile, line: number, platform: Platform): CodeUse[] {
  const walk = new Walk(sources, platform)
  try {
    for (const call of descendants(file).filter(ts.isCallExpression)) {
      const last = call.arguments.at(-1)
      const code =
        last && positionOf(keyNode(call.expression) ?? call).line === line ? originOf(last, sources) : undefined
      if (!isNode(code) || !isFunction(code)) continue
      walk.invoke({ is: 'function', code }, ts.isArrowFunction(code) ? undefined : { is: 'world' }, [], true)
      break
    }
  } catch (error) {
    // Code nested deeper than the stack allows still has the uses that were found before it.
    if (!(error instanceof RangeError)) throw error
  }
  return [...walk.uses.values()]
}

class Walk {
  readonly uses = new Map<string, CodeUse>()
  private readonly variables = new Map<Node | undefined, Value | undefined>()
  private readonly results = new Map<string, Value | undefined>()
  private readonly running: { readonly key: string; readonly returned: (Value | undefined)[] }[] = []
  private readonly chains = new Map<string, Chain>()

  constructor(
    private readonly sources: Sources,
    private readonly platform: Platform,
  ) {}

  invoke(
    callee: Value | undefined,
    receiver: Value | undefined,
    given: (Value | undefined)[],
    certain: boolean,
  ): Value | undefined {
    if (callee?.is !== 'function') return undefined
    const { code } = callee
    const context = {
      self: ts.isArrowFunction(code) ? callee.self : (receiver ?? callee.self),
      certain: certain && !code.asteriskToken,
    }
    const parameters = code.parameters.filter(({ name }) => name.getText() !== 'this')
    return this.once(code, context, given, () => {
      parameters.forEach(({ name, dotDotDotToken }, at) =>
        this.bind(name, dotDotDotToken ? undefined : given[at], context),
      )
      return code.body && this.visit(code.body, context)
    })
  }

  /** Guards against recursion, and against walking a function again for each path that reaches it. */
  private once(
    code: Node,
    context: Context,
    given: (Value | undefined)[],
    run: () => Value | undefined,
  ): Value | undefined {
    const frame = { key: `${placeOf(code)} ${keyOfValue(context.self)}`, returned: [] }
    const key = `${frame.key} ${context.certain} ${given.map(keyOfValue).join()}`
    // An arrow function may also depend on the variables around it.
    if (this.results.has(key) && !ts.isArrowFunction(code)) return this.results.get(key)
    if (this.running.some((outer) => outer.key === frame.key)) return undefined
    this.running.push(frame)
    const result = run() ?? (frame.returned.length === 1 ? frame.returned[0] : undefined)
    this.running.pop()
    this.results.set(key, result)
    return result
  }

  private visit(given: Node, context: Context): Value | undefined {
    const node = unwrapped(given)
    const unsure = { ...context, certain: false }
    if (ts.isStringLiteralLike(node)) return { is: 'text', text: node.text.normalize() }
    if (node.kind === ts.SyntaxKind.ThisKeyword) return context.self
    if (node.kind === ts.SyntaxKind.SuperKeyword)
      return context.self?.is === 'page' ? { ...context.self, above: ts.findAncestor(node, ts.isClassLike) } : undefined
    if (ts.isIdentifier(node)) return this.note(this.valueOf(node), context)
    if (isFunction(node))
      return { is: 'function', code: node, self: ts.isArrowFunction(node) ? context.self : undefined }
    if (isAccess(node)) return this.member(this.visit(node.expression, context), node, context)
    if (ts.isCallExpression(node)) return this.call(node, context)
    if (ts.isVariableDeclaration(node)) {
      // Naming an element does nothing yet. It becomes certain where the variable is used.
      const named = node.initializer && (isAccess(unwrapped(node.initializer)) || ts.isIdentifier(node.initializer))
      this.bind(node.name, node.initializer && this.visit(node.initializer, named ? unsure : context), context)
    } else if (ts.isReturnStatement(node)) {
      this.running.at(-1)?.returned.push(node.expression && this.visit(node.expression, context))
    } else if (!ts.isTypeNode(node) && !ts.isClassLike(node)) this.visitParts(node, context)
    return undefined
  }

  private visitParts(node: Node, context: Context): void {
    let { certain } = context
    for (const child of childrenOf(node)) {
      const isTarget =
        (isAssignment(node) && child === node.left) || (ts.isPropertyAssignment(node) && child === node.name)
      if (isTarget || ts.isFunctionDeclaration(child)) continue
      this.invoke(this.visit(child, { ...context, certain: certain && !isOptional(child) }), undefined, [], false)
      if (ts.isBlock(node) && mayLeave(child)) certain = false
    }
  }

  private valueOf(name: Identifier): Value | undefined {
    const declaration = declarationOf(name)
    return this.variables.has(declaration) ? this.variables.get(declaration) : this.constant(name)
  }

  /** What a name from outside the walk stands for. */
  private constant(name: Node): Value | undefined {
    const origin = originOf(name, this.sources)
    if (isNode(origin))
      return isFunction(origin) || ts.isStringLiteralLike(origin) ? this.visit(origin, { certain: false }) : undefined
    if (origin?.package === 'trellis-bdd' && origin.name && /^(api|app|device|browser|server)$/.test(origin.name))
      return { is: 'surroundings', name: origin.name }
    return origin?.name === 'world' && ['trellis-bdd', '@cucumber/cucumber'].includes(origin.package)
      ? { is: 'world' }
      : undefined
  }

  private bind(name: BindingName, value: Value | undefined, context: Context): void {
    if (ts.isIdentifier(name)) this.variables.set(name.parent, isNeverReassigned(name.parent) ? value : undefined)
    else {
      for (const part of [...name.elements].filter(ts.isBindingElement)) {
        const owner = ts.isObjectBindingPattern(name) ? value : undefined
        this.bind(part.name, owner && this.member(owner, part, { ...context, certain: false }), context)
      }
    }
  }

  private member(owner: Value | undefined, access: Node, context: Context): Value | undefined {
    const at = keyNode(access) ?? access
    const computed = ts.isElementAccessExpression(access) ? this.visit(at, context) : undefined
    const name = computed?.is === 'text' ? computed.text : keyOf(access)
    if (!owner) return isAccess(access) ? this.constant(access) : undefined
    if (name === undefined) return undefined
    if (owner.is === 'pages') return this.note({ is: 'page', page: name, at }, context)
    if (owner.is === 'elements') return this.note({ is: 'element', page: owner.page, name, at }, context)
    if (name === 'pages' && (owner.is === 'world' || owner.is === 'page')) return { is: 'pages' }
    if (owner.is !== 'page') return undefined
    const { page, above } = owner
    const chain = this.chains.get(page) ?? chainOf(page, this.platform, this.sources)
    this.chains.set(page, chain)
    const found = memberOf(chain.classes.slice(chain.classes.findIndex((each) => each === above) + 1), name)
    if (!found)
      return name === 'elements'
        ? { is: 'elements', page }
        : chain.complete
          ? { is: 'method', page, name, at }
          : undefined
    const self: Value = { is: 'page', page }
    if (ts.isGetAccessor(found)) return this.invoke({ is: 'function', code: found }, self, [], context.certain)
    if (isFunction(found)) return { is: 'function', code: found, self }
    const initializer = ts.isPropertyDeclaration(found) ? found.initializer : undefined
    if (!initializer) return undefined
    const inner = { self, certain: context.certain }
    const value = this.once(found, inner, [], () => this.visit(initializer, inner))
    // A field's text may have been changed since.
    return value?.is === 'text' ? undefined : value
  }

  private call(node: CallExpression, context: Context): Value | undefined {
    const target = unwrapped(node.expression)
    // The failure of `action().catch(…)` goes unnoticed, as it does in a try.
    const caught = isAccess(target) && keyOf(target) === 'catch'
    const owner = isAccess(target)
      ? this.visit(target.expression, { ...context, certain: context.certain && !caught })
      : undefined
    const callee = isAccess(target) ? this.member(owner, target, context) : this.visit(target, context)
    const certain = context.certain && !node.questionDotToken
    const values = node.arguments.map((argument) => this.visit(argument, { ...context, certain }))
    for (const callback of values) this.invoke(callback, undefined, [], false)
    const spread = node.arguments.findIndex(ts.isSpreadElement)
    const given = values
      .slice(0, spread === -1 ? undefined : spread)
      .map((value) => (value?.is === 'function' ? undefined : value))
    const [first, ...rest] = given
    if (owner?.is === 'function') {
      const how = keyOf(target)
      if (how === 'bind') return { ...owner, self: ts.isArrowFunction(owner.code) ? owner.self : first }
      return this.invoke(owner, first, how === 'call' ? rest : [], certain)
    }
    const on = owner?.is === 'surroundings' ? owner.name : owner?.is === 'element' ? owner.is : undefined
    if (on && (on !== 'element' || (certain && /^(hover|upload)$/.test(keyOf(target) ?? ''))))
      this.add({ is: 'call', page: on, name: keyOf(target), at: keyNode(target) }, certain)
    if (callee?.is === 'method') {
      this.add(callee, certain)
      const at = node.arguments[0]
      if (/^(do|haveDone)$/.test(callee.name ?? '') && first?.is === 'text' && at)
        this.add({ ...callee, name: first.text, at }, certain)
    }
    return callee?.is === 'element' ? callee : this.invoke(callee, undefined, given, certain)
  }

  private note(value: Value | undefined, { certain }: Context): Value | undefined {
    if (value?.is === 'page' || value?.is === 'element') this.add(value, certain)
    return value
  }

  private add(
    { is: kind, page, name, at }: { is: CodeUse['kind']; page: string; name?: string; at?: Node },
    certain: boolean,
  ): void {
    if (!at) return
    const key = `${kind} ${page} ${name} ${placeOf(at)}`
    if (this.uses.get(key)?.certain) return
    this.uses.set(key, { kind, page, ...(name === undefined ? {} : { name }), at: positionOf(at), certain })
  }
}
