// Makes an MP4 file of frames, each shown for as long as it was on the screen.
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { clearTimeout, setTimeout } from '../core/clock'
import type { Frame } from '../platform/evidence'
import { startChild } from '../system/child'

export async function encode(ffmpeg: string, frames: readonly Frame[], end: number): Promise<Buffer> {
  const folder = await mkdtemp(join(tmpdir(), 'trellis-video-'))
  try {
    const ending = isPng(frames[0]?.picture) ? 'png' : 'jpg'
    for (const [index, { picture }] of frames.entries()) await writeFile(join(folder, `${index}.${ending}`), picture)
    // The last picture is what the video is for, so it stays long enough to be seen.
    const stop = Math.max(end, (frames.at(-1)?.at ?? end) + 500)
    const list = frames.map(
      ({ at }, index) => `file ${index}.${ending}\nduration ${((frames[index + 1]?.at ?? stop) - at) / 1000}\n`,
    )
    // ffmpeg heeds a duration only when a file follows it.
    await writeFile(join(folder, 'list.txt'), `${list.join('')}file ${frames.length - 1}.${ending}\n`)
    const seconds = (stop - (frames[0]?.at ?? end)) / 1000
    const child = startChild({ command: [ffmpeg, ...argumentsFor(frames, seconds)], cwd: folder })
    const timer = setTimeout(() => void child.stop(), longestEncoding)
    const succeeded = await child.succeeded
    clearTimeout(timer)
    await child.stop()
    if (!succeeded) throw new Error(`ffmpeg ${child.ending}. ${child.tail()}`)
    return await readFile(join(folder, 'video.mp4'))
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

export function isPng(picture: Buffer | undefined): boolean {
  return picture?.toString('latin1', 1, 4) === 'PNG'
}

const longestEncoding = 60_000
const longestSide = 1280

function argumentsFor(frames: readonly Frame[], seconds: number): string[] {
  const sizes = frames.map(({ picture }) => sizeOf(picture))
  const [wide, high] = [Math.max(...sizes.map(([width]) => width)), Math.max(...sizes.map(([, height]) => height))]
  // H.264 needs even sides, and one size throughout, though a window is resized or a phone turned.
  const size = [wide, high]
    .map((side) => 2 * Math.ceil((side * Math.min(1, longestSide / Math.max(wide, high))) / 2))
    .join(':')
  const filter = `scale=${size}:force_original_aspect_ratio=decrease:out_range=tv,pad=${size}:-1:-1,setsar=1,format=yuv420p`
  // A long video has fewer frames a second, which bounds the time that this takes.
  const rate = Math.max(1, Math.min(10, Math.floor(1200 / seconds)))
  const input = '-nostdin -loglevel error -f concat -i list.txt'
  const output = '-c:v libx264 -preset superfast -crf 28 -movflags +faststart video.mp4'
  return `${input} -vf ${filter} -r ${rate} -t ${seconds} ${output}`.split(' ')
}

function sizeOf(picture: Buffer): [number, number] {
  if (isPng(picture)) return [picture.readUInt32BE(16), picture.readUInt32BE(20)]
  // A JPEG file is a list of segments, of which the one with the marker C0, C1 or C2 holds the size.
  let at = 2
  while (picture.readUInt8(at + 1) < 0xc0 || picture.readUInt8(at + 1) > 0xc2) at += 2 + picture.readUInt16BE(at + 2)
  return [picture.readUInt16BE(at + 7), picture.readUInt16BE(at + 5)]
}
