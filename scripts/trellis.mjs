// `npm run bdd` and `npm run trellis`: set-up, then Trellis in this same process, so signals and exit codes are its own.
import { createRequire } from 'node:module'
import { stopWithParent } from './setup/child.mjs'
import { setUp } from './setup/set-up.mjs'

const args = process.argv.slice(2)

stopWithParent()
await setUp({ java: args[0] === 'report' || args.includes('--report') })
createRequire(import.meta.url)('../bin/trellis.js')
