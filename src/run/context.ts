// How the hooks in this process reach the run that they belong to. Cucumber loads them by path, with no arguments.
import type { Lender } from '../session/lab'
import type { Pages } from '../suite/model'
import type { Stage } from './stage'

interface Context {
  /** False under plain `cucumber-js`, where nobody has planned the run. */
  trellisRuns: boolean
  pages?: Pages
  /** In the process that owns the sessions. */
  lender?: Lender
  /** For Studio, which shows the screen after each step. */
  follower?: { entered(stage: Stage): void; afterStep(stage: Stage): Promise<void> }
}

/** Tells Cucumber's workers where to borrow their sessions. */
export const lenderVariable = 'TRELLIS_LENDER'

export const context: Context = { trellisRuns: process.env[lenderVariable] !== undefined }
