// Gathers the licences of the packages that are in a bundle.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { SetUpError } from './child.mjs'
import { root } from './project.mjs'

/**
 * @param {import('esbuild').Metafile} metafile
 * @param {string} file from the root
 */
export function writeLicences({ outputs }, file) {
  const folders = Object.values(outputs)
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([input]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [])
  writeFileSync(join(root, file), [...new Set(folders)].sort().map(noticeOf).join('\n\n'))
}

/** @param {string} folder of a package, from the root */
function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'))
  const licence = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file))
  if (!licence) throw new SetUpError(`${name} is in a bundle, and has no licence file to ship with it.`)
  return `== ${name} ${version} ==\n\n${readFileSync(join(root, folder, licence), 'utf8').trim()}\n`
}
