// `npm run setup`: everything that the tests need, and nothing run.
import { setUp } from './setup/set-up.mjs'

await setUp({ java: true, ffmpeg: true, tests: true })
