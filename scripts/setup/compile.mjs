// Compiles the framework and the demo, each when its sources have changed.
import { createHash } from 'node:crypto'
import { existsSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exitCodeOf, SetUpError } from './child.mjs'
import { bundleLibraries } from './libraries.mjs'
import { buildStudioPage, buildTracePage } from './studio-page.mjs'
import { filesUnder, readIfPresent, root } from './project.mjs'

/**
 * @typedef {object} Target
 * @property {string} name
 * @property {string} source a folder with a tsconfig.json
 * @property {string} output that file's outDir
 * @property {{ entry: string, file: string, globalName?: string }} bundle the part that runs in a browser
 * @property {{ script: string, folder: string }} [generator] a compiled script to run last, and where it writes
 * @property {(() => Promise<void>)[]} [others] build files of their own, called NAME.bundle.*
 */

/** @type {Target[]} */
const targets = [
  {
    name: 'Trellis',
    source: 'src',
    output: 'dist',
    bundle: {
      entry: 'src/platform/web/in-page/index.ts',
      file: 'dist/platform/web/in-page.bundle.js',
      globalName: 'trellis',
    },
    others: [buildStudioPage, buildTracePage, bundleLibraries],
    generator: { script: 'dist/tools/editor/build.js', folder: 'dist/editor/generated/' },
  },
  {
    name: 'the demo',
    source: 'demo',
    output: 'demo/dist',
    bundle: { entry: 'demo/web/browser/index.ts', file: 'demo/dist/web/browser.bundle.js' },
  },
]

const sharedInputs = [
  'tsconfig.base.json',
  'package-lock.json',
  'scripts/setup/compile.mjs',
  'scripts/setup/libraries.mjs',
  'scripts/setup/studio-page.mjs',
]

/** @type {import('./set-up.mjs').Task[]} */
export const compilations = targets.map((target) => {
  const stamp = `${target.output}/.built-from`
  return {
    title: `Building ${target.name}`,
    isNeeded: () => readIfPresent(stamp) !== fingerprint(target),
    async run() {
      // Taken first, so that a file saved during the build makes the next run build again.
      const builtFrom = fingerprint(target)
      rmSync(join(root, stamp), { force: true })
      const code = await exitCodeOf(process.execPath, ['node_modules/typescript-native/bin/tsc', '-p', target.source])
      removeOrphans(target)
      await Promise.all([bundle(target), ...(target.others ?? []).map((build) => build())])
      if (code !== 0) throw new SetUpError(`${target.source}/ does not compile. The errors are above.`)
      if (target.generator && (await exitCodeOf(process.execPath, [target.generator.script])) !== 0)
        throw new SetUpError(`${target.generator.script} failed. Its reasons are above.`)
      writeFileSync(join(root, stamp), builtFrom)
    },
  }
})

/** @param {Target} target */
function fingerprint({ source }) {
  const hash = createHash('sha256')
  for (const file of [...sharedInputs, ...filesUnder(source).filter((each) => /\.(tsx?|css|json)$/.test(each))]) {
    const stats = statSync(join(root, file), { throwIfNoEntry: false })
    hash.update(`${file} ${stats?.size} ${stats?.mtimeMs}\n`)
  }
  return hash.digest('hex')
}

/**
 * tsc leaves the output of a deleted source in place, where `require` would still find it.
 * @param {Target} target
 */
function removeOrphans({ source, output, generator }) {
  for (const file of filesUnder(output)) {
    if (generator && file.startsWith(generator.folder)) continue
    const stem = /^(.*?)\.(js|d\.ts)(\.map)?$/.exec(file.slice(output.length))?.[1]
    if (stem && !stem.endsWith('.bundle') && !existsSync(join(root, source, `${stem}.ts`))) rmSync(join(root, file))
  }
}

/** @param {Target} target */
async function bundle({ bundle: { entry, file, globalName } }) {
  const { build } = await import('esbuild')
  const style = /** @type {const} */ ({ bundle: true, minify: true, format: 'iife', logLevel: 'warning' })
  await build({ ...style, absWorkingDir: root, entryPoints: [entry], outfile: file, globalName }).catch(() => {
    throw new SetUpError(`${entry} cannot be bundled. The errors are above.`)
  })
}
