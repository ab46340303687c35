// Installs the pinned component libraries, and serves a page of each.
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, extname, join, parse } from 'node:path'
import { build } from 'esbuild'
import { serve } from '../harness/site.mjs'

const here = import.meta.dirname

export function installLibraries() {
  const packagesIn = (file) => (existsSync(join(here, file)) ? JSON.parse(readFileSync(join(here, file))).packages : {})
  const installed = packagesIn('node_modules/.package-lock.json')
  const wanted = Object.entries(packagesIn('package-lock.json')).filter(([path, { optional }]) => path && !optional)
  if (wanted.every(([path, { version }]) => installed[path]?.version === version)) return
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']
  // `npm test` has told its children that the repository is the project.
  execFileSync('npm', ['ci', '--prefix', here, ...flags], { cwd: here, shell: process.platform === 'win32' })
}

/** Each file of fixtures/apps is the script of the page `/NAME`. Gives the base URL. */
export async function serveLibraries(only) {
  const apps = join(here, 'fixtures/apps')
  const files = readdirSync(apps).filter((file) => extname(file) && (!only || only.includes(parse(file).name)))
  const { outputFiles } = await build({
    entryPoints: files.map((file) => join(apps, file)),
    absWorkingDir: here,
    outdir: 'unwritten',
    write: false,
    bundle: true,
    minify: true,
    jsx: 'automatic',
    logLevel: 'error',
    alias: { vue: 'vue/dist/vue.esm-bundler.js' },
    loader: { '.png': 'dataurl', '.svg': 'dataurl', '.woff2': 'empty', '.woff': 'empty', '.ttf': 'empty' },
    define: {
      'process.env': '{}',
      'process.env.NODE_ENV': '"production"',
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
    },
  })
  const site = {}
  for (const { path, contents } of outputFiles) {
    const headers = {
      'content-type': `text/${path.endsWith('.css') ? 'css' : 'javascript'}; charset=utf-8`,
      'cache-control': 'max-age=3600',
    }
    site[`/${basename(path)}`] = (_, response) => response.writeHead(200, headers).end(contents)
  }
  for (const { name } of files.map(parse)) {
    const style = site[`/${name}.css`] ? `<link rel=stylesheet href=/${name}.css>` : ''
    site[`/${name}`] =
      `<!doctype html><title>${name}</title>${style}<body><div id=app></div><script src=/${name}.js></script>`
  }
  return serve(site)
}
