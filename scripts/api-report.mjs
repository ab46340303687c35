// `npm run api`: renews the report of the public API, so that a change to it shows in review.
import { writeFileSync } from 'node:fs'
import { apiReport, reportFile } from './api/report.mjs'
import { compile } from './setup/set-up.mjs'

await compile()
writeFileSync(reportFile, await apiReport())
