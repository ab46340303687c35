// How the hooks in this process reach the run that they belong to. Cucumber loads them by path, with no arguments.
import type { SessionSource } from '../devices/session-pool'
import type { Pages } from '../suite/model'
import type { ScenarioSession } from './scenario-session'

interface Context {
  /** False under plain `cucumber-js`, where nobody has planned the run. */
  trellisRuns: boolean
  pages?: Pages
  /** In the process that owns the sessions. */
  sessionSource?: SessionSource
  /** For Studio, which shows the screen after each step. */
  follower?: {
    entered(scenarioSession: ScenarioSession): void
    afterStep(scenarioSession: ScenarioSession): Promise<void>
  }
}

/** Tells Cucumber's workers where to borrow their sessions. */
export const sessionServerVariable = 'TRELLIS_LENDER'

export const context: Context = { trellisRuns: process.env[sessionServerVariable] !== undefined }
