// Finds ffmpeg, and says what a run's videos lack without it.
import { environmentWith } from '../system/environment'
import { findExecutable } from '../system/executables'
import { installCommand } from '../system/install-advice'
import type { Profile } from '../suite/model'

export function findFfmpeg({ env }: Profile): string | undefined {
  return findExecutable(['ffmpeg'], environmentWith(env).PATH)
}

export function videoWarning(profiles: readonly Profile[]): string | undefined {
  if (!profiles.some((profile) => profile.video && !findFfmpeg(profile))) return undefined
  return [
    'ffmpeg is not installed, so videos may be kept as a few pictures, and on Android only the last part of a long one.',
    `Install it with\n  ${installCommand('ffmpeg')}`,
  ].join(' ')
}
