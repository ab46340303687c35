// Finds out whether a profile that keeps videos can have them.
import { findFfmpeg, videoWarning } from '../../evidence/ffmpeg'
import type { Profile } from '../../suite/model'
import { type Finding, fine, note } from './finding'

export function examineVideo(profile: Profile): Finding[] {
  if (!profile.video) return []
  const warning = videoWarning([profile])
  return [warning ? note(warning) : fine(`${findFfmpeg(profile)}, for videos`)]
}
