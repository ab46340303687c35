// Shows what the device streams over the last screenshot, until the screen has been read again.
import { useEffect } from 'preact/hooks'
import { server } from '../connection'
import { useAtom } from '../kit/atom'
import { working } from '../recorder/acting'
import { frame, showFrame } from './live'

/** `ratio` is the screenshot's. */
export function Stream({ ratio }: { ratio: number }) {
  const image = useAtom(frame)
  useEffect(() => {
    const ended = new AbortController()
    void follow(ratio, ended.signal)
    return () => ended.abort()
  }, [ratio])
  return image ? <img class="stream" src={image} alt="" draggable={false} /> : null
}

async function follow(ratio: number, signal: AbortSignal): Promise<void> {
  const rest = (milliseconds: number): Promise<undefined> => new Promise((resolve) => setTimeout(resolve, milliseconds))
  for (let known = -1; !signal.aborted; await rest(50)) {
    const next = await (document.hidden ? rest(500) : server.device.frame(known).catch(() => rest(1000)))
    if (!next) continue
    known = next.number
    const picture = Object.assign(new Image(), { src: `data:image/jpeg;base64,${next.image}` })
    await picture.decode().catch(() => undefined)
    // WebDriverAgent streams a turned phone upright. And a click that waits its turn must mean what the user saw.
    const fits = Math.abs(picture.naturalWidth / picture.naturalHeight / ratio - 1) < 0.03
    if (fits && !working.value && !signal.aborted) showFrame(picture.src)
  }
}
