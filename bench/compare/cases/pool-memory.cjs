// Preloaded into each Node process of a run: at their exit, Trellis and its workers note their peak resident memory in kB.
const { appendFileSync } = require('node:fs')
const { isMainThread } = require('node:worker_threads')

const isMain = process.argv[1]?.endsWith('trellis.js')
if (isMainThread && (isMain || process.env.CUCUMBER_WORKER_ID)) {
  const note = () => `${isMain ? 'main' : 'worker'} ${process.resourceUsage().maxRSS}\n`
  process.on('exit', () => appendFileSync(process.env.BENCH_PEAKS, note()))
}
