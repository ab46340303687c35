// `--video`, which replaces the `video` of every profile in a run.
import { videos } from '../../suite/keys'
import { SuiteError } from '../../core/mistake'
import { runVariables } from '../../core/run-variables'
import type { Profile } from '../../suite/model'

export function chooseVideo(given: string): void {
  const mode = given === 'on' ? 'failures' : videos.find((each) => each === given)
  if (!mode)
    throw new SuiteError({ cause: `--video cannot be "${given}".`, remedy: `Write one of: ${videos.join(', ')}.` })
  process.env[runVariables.video] = mode
}

export function withChosenVideo(profile: Profile): Profile {
  const mode = videos.find((each) => each === process.env[runVariables.video])
  return mode ? { ...profile, video: mode === 'off' ? undefined : mode } : profile
}
