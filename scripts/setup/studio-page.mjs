// Bundles the pages of Trellis Studio and of a trace, and gathers the licences of the packages that are in them.
import { SetUpError } from './child.mjs'
import { writeLicences } from './licences.mjs'
import { root } from './project.mjs'

export const buildStudioPage = () => buildPage('src/studio/page/main.tsx', 'dist/studio', 'page')
export const buildTracePage = () => buildPage('src/tools/trace-page/main.tsx', 'dist/tools', 'trace-page')

/**
 * @param {string} entry
 * @param {string} folder
 * @param {string} name
 */
async function buildPage(entry, folder, name) {
  const notices = `${name}.bundle.licences.txt`
  const { build } = await import('esbuild')
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: `${folder}/${name}.bundle.js`,
    bundle: true,
    minify: true,
    format: 'iife',
    target: ['chrome111', 'firefox121', 'safari16.5'],
    banner: { js: `/* The licences of the packages in this file are in ${notices}. */` },
    plugins: [withoutNode],
    metafile: true,
    logLevel: 'warning',
  }).catch(() => {
    throw new SetUpError(`${entry} cannot be bundled. The errors are above.`)
  })
  const needed = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path))
  if (needed.some((path) => path.startsWith('node:')))
    throw new SetUpError(`${entry} uses code that needs ${needed.join(', ')}, which no browser has.`)
  writeLicences(metafile, `${folder}/${notices}`)
}

/**
 * The page shares Gherkin's keywords with src/suite, whose functions that read the disk fall away unused.
 * @type {import('esbuild').Plugin}
 */
const withoutNode = {
  name: 'without-node',
  setup: (build) => build.onResolve({ filter: /^node:/ }, () => ({ external: true, sideEffects: false })),
}
