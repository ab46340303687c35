// Bundles the page of Trellis Studio, and gathers the licences of the packages that are in it.
import { SetUpError } from './child.mjs'
import { writeLicences } from './licences.mjs'
import { root } from './project.mjs'

const entry = 'src/studio/page/main.tsx'
const notices = 'page.bundle.licences.txt'

export async function buildStudioPage() {
  const { build } = await import('esbuild')
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: 'dist/studio/page.bundle.js',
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
  writeLicences(metafile, `dist/studio/${notices}`)
}

/**
 * The page shares Gherkin's keywords with src/suite, whose functions that read the disk fall away unused.
 * @type {import('esbuild').Plugin}
 */
const withoutNode = {
  name: 'without-node',
  setup: (build) => build.onResolve({ filter: /^node:/ }, () => ({ external: true, sideEffects: false })),
}
