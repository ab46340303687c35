// `npm run bdd` and `npm run trellis`: set-up, then Trellis in this same process, so signals and exit codes are its own.
import { createRequire } from 'node:module'
import { setUp } from './setup/set-up.mjs'

const args = process.argv.slice(2)

await setUp({
  java: args[0] === 'grid',
  ffmpeg: args.some((arg) => arg.startsWith('--video')),
})
createRequire(import.meta.url)('../bin/trellis.js')
