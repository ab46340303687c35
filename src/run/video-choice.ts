// `--video`, which replaces the `video` of every profile in a run.
import { videos } from '../suite/keys'
import { SuiteError } from '../core/mistake'
import type { Profile } from '../suite/model'

export function chooseVideo(given: string): void {
  const mode = given === 'on' ? 'failures' : videos.find((each) => each === given)
  if (!mode)
    throw new SuiteError({ cause: `--video cannot be "${given}".`, remedy: `Write one of: ${videos.join(', ')}.` })
  process.env[variable] = mode
}

export function withChosenVideo(profile: Profile): Profile {
  const mode = videos.find((each) => each === process.env[variable])
  return mode ? { ...profile, video: mode === 'off' ? undefined : mode } : profile
}

/** A variable, so that the runs of `--watch` inherit it. */
const variable = 'TRELLIS_VIDEO'
