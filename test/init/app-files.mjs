// Builds the app files that the tests hand to Trellis.
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { build, buildBinary } from 'plist'
import { repository } from '../harness/suite.mjs'

export const apiDemos = join(repository, 'node_modules/android-apidemos/apks/ApiDemos-debug.apk')

export function infoPlist(id, platform, form = 'xml') {
  const info = {
    CFBundleIdentifier: id,
    CFBundleName: 'Tom\'s "Shop"',
    CFBundleShortVersionString: '1.10',
    CFBundleVersion: '42',
    CFBundleSupportedPlatforms: [platform],
  }
  return Buffer.from(form === 'xml' ? build(info) : buildBinary(info))
}

/** An archive of these contents by name, stored without compression. */
export function zip(files) {
  const [bodies, directory] = [[], []]
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)]
    const sizes = [words(20, 0, 0, 0, 0), longs(crc32(data), data.length, data.length), words(name.length, 0)]
    const offset = Buffer.concat(bodies).length
    bodies.push(longs(0x04034b50), ...sizes, name, data)
    directory.push(longs(0x02014b50), words(20), ...sizes, words(0, 0, 0), longs(0, offset), name)
  }
  const [body, listing, count] = [Buffer.concat(bodies), Buffer.concat(directory), Object.keys(files).length]
  const end = [longs(0x06054b50), words(0, 0, count, count), longs(listing.length, body.length), words(0)]
  return Buffer.concat([body, listing, ...end])
}

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer)
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer)
