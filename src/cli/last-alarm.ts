// A program that raises the alarms of a run whose process is ending, and so can no longer wait for a delivery.
import { readSummary } from '../report/summary-file'
import { reportsFolder, useReportsPath } from '../system/reports-folder'
import { keepSecretVariables } from '../suite/secret-sources'
import { afterRun } from './alarm'

const [positionals, given, reports] = JSON.parse(process.argv[2] ?? '') as [string[], [string, string[]][], string]
useReportsPath(reports)
const summary = readSummary(reportsFolder(process.cwd()))
keepSecretVariables(process.cwd())
if (summary) void afterRun({ positionals, given: new Map(given) }, summary).then(() => process.exit())
