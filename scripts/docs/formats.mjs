// The format of a stored file, as the commented TypeScript types that the program writes it by.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { root } from '../setup/project.mjs'

/** @param {string} path Under src/. Its interfaces, its unions and its version are shown. */
export function storedFormat(path) {
  const file = ts.createSourceFile(path, readFileSync(join(root, 'src', path), 'utf8'), ts.ScriptTarget.Latest)
  const shown = file.statements
    .filter(
      (node) =>
        ts.isInterfaceDeclaration(node) ||
        (ts.isTypeAliasDeclaration(node) && ts.isUnionTypeNode(node.type)) ||
        /^export const \w+Version = /.test(node.getText(file)),
    )
    .map((node) => node.getFullText(file).replace(/^export |readonly /gm, ''))
  return `\`\`\`ts\n${shown.join('').trim()}\n\`\`\``
}
