// Keeps secrets out of all that a process prints, the suite's own `console.log` included.
import { isUtf8 } from 'node:buffer'
import { concealedDocument } from './secrets'

export function concealOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (chunk: unknown, ...rest: unknown[]) => boolean
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      if (typeof chunk === 'string') return write(concealedDocument(chunk), ...rest)
      const isText = chunk instanceof Uint8Array && isUtf8(chunk)
      return write(isText ? Buffer.from(concealedDocument(Buffer.from(chunk).toString())) : chunk, ...rest)
    }
  }
}
