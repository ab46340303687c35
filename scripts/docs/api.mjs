// Prints the declarations that a user can reach from the package's exports, without their comments.
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import ts from 'typescript'
import { root } from '../setup/project.mjs'

export async function apiDeclarations() {
  const entry = join(root, 'dist', 'index.d.ts')
  const program = ts.createProgram([entry], { module: ts.ModuleKind.Node20, types: [] })
  const checker = program.getTypeChecker()
  const index = /** @type {ts.SourceFile} */ (program.getSourceFile(entry))
  const exported = checker.getExportsOfModule(/** @type {ts.Symbol} */ (checker.getSymbolAtLocation(index)))
  const publicNames = new Set(exported.map(({ name }) => name))
  const own = index.fileName.replace(/index\.d\.ts$/, '')

  /** @type {Set<ts.Node>} */
  const reached = new Set()
  /** @param {ts.Symbol | undefined} symbol */
  function reach(symbol) {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    for (const declaration of target?.declarations ?? []) {
      const statement = ts.findAncestor(declaration, ({ parent }) => parent && ts.isSourceFile(parent))
      if (!statement || reached.has(statement) || !statement.getSourceFile().fileName.startsWith(own)) continue
      reached.add(statement)
      visit(statement)
    }
  }
  /** @param {ts.Node} node */
  function visit(node) {
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node))
    ts.forEachChild(node, visit)
  }
  exported.forEach(reach)

  const printer = ts.createPrinter({ removeComments: true })
  const declarations = [...reached]
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^export /, ''))
    .sort((one, other) => (nameIn(one) + one < nameIn(other) + other ? -1 : 1))
  const text = [`export { ${[...publicNames].sort().join(', ')} }`, ...declarations].join('\n\n')
  return `\`\`\`ts\n${await format(text, { ...(await resolveConfig(entry)), parser: 'typescript' })}\`\`\``
}

/** @param {string} declaration */
function nameIn(declaration) {
  return `${/^(?:(?:declare|abstract|const|class|function|interface|type) )*(\w+)/.exec(declaration)?.[1]} `
}
