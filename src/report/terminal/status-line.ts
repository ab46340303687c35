// The one line at the foot of a terminal that is redrawn, and gives way to all other output.
import { StringDecoder } from 'node:string_decoder'
import { clearInterval, clearTimeout, setInterval, setTimeout } from '../../core/clock'

export function canRedraw(stream: NodeJS.WriteStream): boolean {
  const { CI = '', TERM } = process.env
  return stream.isTTY && TERM !== 'dumb' && /^(|0|false)$/i.test(CI)
}

/** Shows `text()` until the function that it returns is called. */
export function showStatusLine(stream: NodeJS.WriteStream, text: () => string): () => void {
  const write = stream.write.bind(stream)
  let shown = false
  let midLine = false
  const erase = (): void => {
    if (shown) write(eraseLine)
    shown = false
  }
  const draw = (): void => {
    if (midLine) return
    // With wrapping off, a narrow terminal cuts the line instead of starting a second one.
    write(`${eraseLine}\x1b[?7l${text()}\x1b[?7h\r`)
    shown = true
  }
  const restorers = terminals().map((terminal) =>
    intercept(terminal, (written, pass) => {
      erase()
      pass(written)
      if (written !== '') midLine = !endsLine(written)
      draw()
    }),
  )
  const timer = setInterval(draw, 250).unref()
  process.on('exit', erase)
  draw()
  return () => {
    clearInterval(timer)
    for (const restore of restorers.splice(0)) restore()
    process.off('exit', erase)
    erase()
  }
}

/** For a worker. It cannot keep the line from being redrawn, so it writes whole lines, each over an erased one. */
export function giveWayToStatusLine(): void {
  for (const terminal of terminals()) {
    const write = terminal.write.bind(terminal)
    let held = ''
    let timer: NodeJS.Timeout | undefined
    const flush = (): void => {
      if (held !== '') write(`${eraseLine}${held}\n`)
      held = ''
    }
    process.on('exit', flush)
    intercept(terminal, (written, pass) => {
      const all = held + written
      const end = all.lastIndexOf('\n') + 1
      held = all.slice(end)
      pass(end > 0 ? eraseLine + all.slice(0, end) : '')
      clearTimeout(timer)
      if (held !== '') timer = setTimeout(flush, 1000).unref()
    })
  }
}

const eraseLine = '\r\x1b[K'

function terminals(): NodeJS.WriteStream[] {
  return [process.stdout, process.stderr].filter((stream) => stream.isTTY)
}

/** A coloured line may switch its colour off after its end. */
function endsLine(text: string): boolean {
  // eslint-disable-next-line no-control-regex
  return /\n(\x1b\[[\d;]*m)*$/.test(text)
}

type Done = (error?: Error | null) => void

function intercept(
  stream: NodeJS.WriteStream,
  handle: (written: string, pass: (text: string) => void) => void,
): () => void {
  const original = stream.write.bind(stream)
  const decoder = new StringDecoder()
  stream.write = (chunk: string | Uint8Array, second?: BufferEncoding | Done, third?: Done): boolean => {
    const [encoding, done] = typeof second === 'function' ? [undefined, second] : [second, third]
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : Buffer.from(chunk)
    let hasRoom = true
    handle(decoder.write(bytes), (text) => (hasRoom = original(text, done)))
    return hasRoom
  }
  return () => (stream.write = original)
}
