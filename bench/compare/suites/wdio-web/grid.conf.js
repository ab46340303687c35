// The same on a Grid, whose node chooses the browser.
import { config as local } from './wdio.conf.js'

const [capabilities] = local.capabilities

export const config = {
  ...local,
  port: Number(process.env.BENCH_GRID_PORT),
  capabilities: [{ ...capabilities, 'goog:chromeOptions': { args: capabilities['goog:chromeOptions'].args } }],
  onPrepare: [],
  onComplete: [],
}
