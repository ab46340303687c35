// `npm run build`: compiles the framework and the demo, even when they look up to date.
import { rebuild } from './setup/set-up.mjs'

await rebuild()
