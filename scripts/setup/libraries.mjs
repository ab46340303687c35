// Packs the libraries that src/system/bundled.ts loads, each into one file.
import { SetUpError } from './child.mjs'
import { writeLicences } from './licences.mjs'
import { root } from './project.mjs'

const libraries = { 'apk-reader': '@devicefarmer/adbkit-apkreader', mail: 'nodemailer', plist: 'plist', zip: 'yauzl' }

export async function bundleLibraries() {
  const { build } = await import('esbuild')
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: Object.entries(libraries).map(([name, entry]) => ({ in: entry, out: `${name}.bundle` })),
    outdir: 'dist/libraries',
    bundle: true,
    platform: 'node',
    target: 'node20',
    banner: { js: '/* The licences of the packages in this file are in licences.txt. */' },
    metafile: true,
    logLevel: 'warning',
  }).catch(() => {
    throw new SetUpError('The libraries cannot be bundled. The errors are above.')
  })
  writeLicences(metafile, 'dist/libraries/licences.txt')
}
