// Reads the MJPEG stream that UiAutomator2's server and WebDriverAgent send. Both give each part a Content-Length.
import { get } from 'node:http'

/** Gives the function that ends it. A port that has no such stream gives no picture. */
export function readMjpeg(port: number, onPicture: (picture: Buffer) => void): () => void {
  const request = get({ host: '127.0.0.1', port, agent: false }, (response) => {
    response.on('error', () => undefined)
    if (!response.headers['content-type']?.startsWith('multipart/x-mixed-replace')) return void request.destroy()
    let unread: Buffer = Buffer.alloc(0)
    response.on('data', (chunk: Buffer) => {
      unread = Buffer.concat([unread, chunk])
      for (let part; (part = partIn(unread)); unread = unread.subarray(part.end))
        onPicture(unread.subarray(part.start, part.end))
      if (unread.length > mostBytes) request.destroy()
    })
  })
  request.on('error', () => undefined)
  return () => void request.destroy()
}

const mostBytes = 32 * 2 ** 20

function partIn(unread: Buffer): { start: number; end: number } | undefined {
  const heading = /content-length: *(\d+)\r\n(?:.+\r\n)*\r\n/i.exec(unread.toString('latin1', 0, 1000))
  const start = heading ? heading.index + heading[0].length : Infinity
  const end = start + Number(heading?.[1])
  return end <= unread.length ? { start, end } : undefined
}
