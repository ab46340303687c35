// Packs the libraries that src/system/bundled.ts loads, and the scripts that few pages get, each into one file.
import { SetUpError } from './child.mjs'
import { writeLicences } from './licences.mjs'
import { root } from './project.mjs'

const libraries = {
  'apk-reader': '@devicefarmer/adbkit-apkreader',
  csv: 'csv-parse/sync',
  diff: 'diff',
  mail: 'nodemailer',
  mcp: './scripts/setup/mcp-library.mjs',
  plist: 'plist',
  png: 'pngjs',
  zip: 'yauzl',
}

export async function bundleLibraries() {
  const inNode = Object.entries(libraries).map(([name, entry]) => ({ in: entry, out: `${name}.bundle` }))
  const inPage = ['clock', 'storage', 'snapshot'].map((name) => ({
    in: `src/platform/web/in-page/rare/${name}.ts`,
    out: `${name}.bundle`,
  }))
  // The reader of APKs comes with an older yauzl, for which Node prints a warning.
  const alias = { yauzl: './node_modules/yauzl' }
  await pack('dist/libraries', { entryPoints: inNode, alias, platform: 'node', target: 'node20' })
  const external = ['util', 'timers', 'timers/promises']
  await pack('dist/libraries/page', {
    entryPoints: inPage,
    globalName: 'trellis',
    minify: true,
    target: 'es2020',
    external,
  })
}

/**
 * @param {string} outdir
 * @param {import('esbuild').BuildOptions} options
 */
async function pack(outdir, options) {
  const { build } = await import('esbuild')
  const { metafile } = await build({
    ...{ ...options, absWorkingDir: root, outdir, bundle: true },
    banner: { js: '/* The licences of the packages in this file are in licences.txt. */' },
    metafile: true,
    logLevel: 'warning',
  }).catch(() => {
    throw new SetUpError('The libraries cannot be bundled. The errors are above.')
  })
  writeLicences(metafile, `${outdir}/licences.txt`)
}
