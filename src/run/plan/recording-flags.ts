// `--video` and `--trace`, which replace those keys of every profile in a run.
import { SuiteError } from '../../core/mistake'
import { runVariables } from '../../core/run-variables'
import { traces, videos } from '../../suite/keys'
import type { Profile } from '../../suite/model'

const modes = { video: videos, trace: traces }

export function chooseRecording(key: keyof typeof modes, given: string): void {
  const mode = key === 'video' && given === 'on' ? 'failures' : modes[key].find((each) => each === given)
  if (!mode)
    throw new SuiteError({ cause: `--${key} cannot be "${given}".`, remedy: `Write one of: ${modes[key].join(', ')}.` })
  process.env[runVariables[key]] = mode
}

export function withChosenRecordings(profile: Profile): Profile {
  const chosen = (['video', 'trace'] as const).flatMap((key) => {
    const mode = modes[key].find((each) => each === process.env[runVariables[key]])
    return mode ? [[key, mode === 'off' ? undefined : mode] as const] : []
  })
  return chosen.length > 0 ? { ...profile, ...Object.fromEntries(chosen) } : profile
}
