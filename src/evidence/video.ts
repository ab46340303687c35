// One scenario's video: the platform's own recording, or else a screenshot after each step.
import { now } from '../core/clock'
import type { Device } from '../platform/device'
import type { Frame, Recording, EvidenceSource } from '../platform/evidence'
import { FrameBuffer } from '../platform/frame-buffer'
import { isDriverError } from '../webdriver/errors'
import { formatDuration } from '../core/durations'
import type { Profile } from '../suite/model'
import { encode, isPng } from './encoding'
import { type EvidenceSink, collect } from './attach'
import { findFfmpeg } from './ffmpeg'

export interface Video {
  afterStep(): Promise<void>
  keep(): Promise<void>
  discard(): Promise<void>
}

export async function startVideo(
  sink: EvidenceSink,
  profile: Profile,
  device: Device,
  evidenceSource?: EvidenceSource,
): Promise<Video> {
  const own = await collect(sink, 'recording of the screen', async () => evidenceSource?.record?.())
  const recording = own ?? screenshots(device)
  const name = own ? 'Video' : 'Video (a screenshot after each step)'
  let marking = !own
  const afterStep = async (): Promise<void> => {
    // A device that has failed once is not waited for at every step.
    marking &&=
      (await collect(sink, 'further pictures for the video', async () => (await recording.mark?.(), true))) ?? false
  }
  await afterStep()
  return {
    afterStep,
    discard: () => collect(sink, 'end to the recording', () => recording.discard(), longestDownload),
    async keep() {
      const end = now()
      const footage = await collect(sink, 'video', () => recording.finish(), longestDownload)
      if (!footage) return
      if (footage.length === 0) return sink.log('No video: nothing was recorded.')
      if (Buffer.isBuffer(footage)) return sink.attach(name, 'video/mp4', footage)
      const ffmpeg = findFfmpeg(profile)
      const file = ffmpeg && (await collect(sink, 'video', () => encode(ffmpeg, footage, end), longestDownload))
      if (file) sink.attach(name, 'video/mp4', file)
      else attachSome(sink, footage)
    },
  }
}

const longestDownload = 90_000
const mostPictures = 8

function screenshots(device: Device): Recording {
  const frameBuffer = new FrameBuffer()
  return {
    async mark() {
      try {
        frameBuffer.add(await device.screenshot())
      } catch (error) {
        // A browser takes none while a dialog is open.
        if (!isDriverError(error, 'unexpected alert open')) throw error
      }
    },
    finish: () => Promise.resolve(frameBuffer.frames),
    discard: () => Promise.resolve(),
  }
}

/** Spread evenly from the first to the last. */
function attachSome(sink: EvidenceSink, frames: readonly Frame[]): void {
  const start = frames[0]?.at ?? 0
  const chosen = Array.from({ length: mostPictures }, (_, n) =>
    Math.round((n * (frames.length - 1)) / (mostPictures - 1)),
  )
  for (const { at, picture } of frames.filter((_, index) => chosen.includes(index)))
    sink.attach(`The screen at ${formatDuration(at - start)}`, isPng(picture) ? 'image/png' : 'image/jpeg', picture)
}
