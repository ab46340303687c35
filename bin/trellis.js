#!/usr/bin/env node
// The `trellis` program.

// Some of our libraries are ES modules, and an older Node cannot `require` those.
if (!process.features.require_module) {
  console.error(`Trellis needs Node.js 20.19, 22.12 or later, and this is ${process.versions.node}.`)
  console.error('Install a newer one from https://nodejs.org, or with nvm:\n  nvm install --lts')
  process.exit(3)
}
if (!require('node:fs').existsSync(require('node:path').join(__dirname, '..', 'dist'))) {
  console.error('This copy of Trellis is not built. In a clone, run "npm run build".')
  console.error('An install from git needs its "prepare" script: allow that, or install a tarball from "npm pack".')
  process.exit(3)
}
if (process.versions.pnp)
  process.on('exit', (code) => {
    if (code !== 3) return
    console.error("This project uses Yarn's Plug'n'Play, and Trellis needs a node_modules folder.")
    console.error('Put "nodeLinker: node-modules" in .yarnrc.yml, and run "yarn install".')
  })
require('../dist/cli/main').main(process.argv.slice(2))
