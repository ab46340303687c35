// How the hooks in this process reach the run that they belong to. Cucumber loads them by path, with no arguments.
import type { Lender } from '../session/lab'
import type { Pages } from '../suite/model'

interface Context {
  /** False under plain `cucumber-js`, where nobody has planned the run. */
  trellisRuns: boolean
  pages?: Pages
  /** In the process that owns the sessions. */
  lender?: Lender
  /** How many scenarios each profile can run at a time. */
  seats?: ReadonlyMap<string, number>
}

/** Tells Cucumber's workers where to borrow their sessions. */
export const lenderVariable = 'TRELLIS_LENDER'

export const context: Context = { trellisRuns: process.env[lenderVariable] !== undefined }
