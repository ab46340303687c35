// What the doctor has to say about one thing.
import { EnvironmentError } from '../../core/failure'

export interface Finding {
  /** A note is for what cannot be told before a run, or stops no scenario. */
  readonly verdict: 'fine' | 'note' | 'broken'
  readonly text: string
}

export function fine(text: string): Finding {
  return { verdict: 'fine', text }
}

export function note(text: string): Finding {
  return { verdict: 'note', text }
}

export function broken(cause: string, remedy: string, ...commands: string[]): Finding {
  return { verdict: 'broken', text: [cause, remedy, ...commands.map((command) => `  ${command}`)].join('\n') }
}

/** What would stop a run is reported in the run's own words. */
export function refusal(error: unknown): Finding {
  if (error instanceof EnvironmentError) return { verdict: 'broken', text: error.message }
  throw error
}
