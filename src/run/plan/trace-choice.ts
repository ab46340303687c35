// `--trace`, which replaces the `trace` of every profile in a run.
import { SuiteError } from '../../core/mistake'
import { runVariables } from '../../core/run-variables'
import { traces } from '../../suite/keys'
import type { Profile } from '../../suite/model'

export function chooseTrace(given: string): void {
  const mode = traces.find((each) => each === given)
  if (!mode)
    throw new SuiteError({ cause: `--trace cannot be "${given}".`, remedy: `Write one of: ${traces.join(', ')}.` })
  process.env[runVariables.trace] = mode
}

export function withChosenTrace(profile: Profile): Profile {
  const mode = traces.find((each) => each === process.env[runVariables.trace])
  return mode ? { ...profile, trace: mode === 'off' ? undefined : mode } : profile
}
