// Rewrites what only an ES module may say, for TypeScript that is compiled to CommonJS.
import { dirname, normalize } from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as TypeScript from 'typescript'

/** CommonJS has no way to wait while it loads. */
export class TopLevelAwait extends Error {}

export function moduleSyntax(ts: typeof TypeScript): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  return (context) => (source) => {
    const { factory } = context
    const filename = normalize(source.fileName)
    const meta = Object.entries({ url: pathToFileURL(filename).href, filename, dirname: dirname(filename) })
    const visit = (node: TypeScript.Node): TypeScript.Node => {
      const awaits = ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier)
      if (awaits && !ts.findAncestor(node, ts.isFunctionLike)) {
        const { line } = source.getLineAndCharacterOfPosition(node.getStart())
        throw new TopLevelAwait(
          `${filename}:${line + 1} has an "await" outside any function. Move that work into a BeforeAll hook.`,
        )
      }
      if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword)
        return factory.createObjectLiteralExpression(
          meta.map(([name, text]) => factory.createPropertyAssignment(name, factory.createStringLiteral(text))),
        )
      const visited = ts.visitEachChild(node, visit, context)
      // Only `var` may declare a parameter's name again.
      return ts.isVariableDeclarationList(visited) && node.parent?.parent === source && declaresParameter(visited)
        ? factory.createVariableDeclarationList(visited.declarations)
        : visited
    }
    const declaresParameter = ({ declarations }: TypeScript.VariableDeclarationList): boolean =>
      declarations.some(({ name }) => ts.isIdentifier(name) && parametersOfCommonJs.includes(name.text))
    return ts.visitEachChild(source, visit, context)
  }
}

const parametersOfCommonJs = ['__dirname', '__filename', 'require']
