// Where a suite keeps the pictures that its visual checks compare with: baselines/PROFILE/NAME.png.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { SuiteError } from '../../core/mistake'

export class Baseline {
  /** From the suite's folder. */
  readonly file: string

  constructor(
    private readonly root: string,
    profile: string,
    name: string,
  ) {
    const folder = `baselines/${entryFor(join(root, 'baselines'), profile, '')}`
    this.file = `${folder}/${entryFor(join(root, folder), escaped(name), '.png')}`
  }

  read(): Buffer | undefined {
    this.requireKnownFormat()
    const path = join(this.root, this.file)
    return existsSync(path) ? readFileSync(path) : undefined
  }

  write(image: Buffer): void {
    const path = join(this.root, this.file)
    mkdirSync(dirname(path), { recursive: true })
    for (const [file, content] of [
      [join(this.root, formatFile), `{ "version": ${version} }\n`],
      [path, image],
    ] as const) {
      writeFileSync(`${file}.${process.pid}`, content)
      renameSync(`${file}.${process.pid}`, file)
    }
  }

  private requireKnownFormat(): void {
    const path = join(this.root, formatFile)
    const stored = existsSync(path) ? /"version"\s*:\s*(\d+)/.exec(readFileSync(path, 'utf8'))?.[1] : undefined
    if (Number(stored ?? version) <= version) return
    throw new SuiteError({
      cause: `${formatFile} has version ${stored}, and this Trellis knows version ${version}.`,
      remedy: 'Update Trellis.',
    })
  }
}

/** A name is text, and never a path. */
function escaped(name: string): string {
  const escape = (each: string): string => `%${each.charCodeAt(0).toString(16).padStart(2, '0')}`
  return name.normalize().replace(/[\\/:*?"<>|%\p{Cc}]|^\./gu, escape)
}

/**
 * The plain name where that is there already, or can be on every system. Otherwise it gets a mark of its own: a Mac
 * takes `Home` and `home` for one file, Windows has no `CON`, and no name may be longer than 255 bytes.
 */
function entryFor(folder: string, name: string, ending: string): string {
  const entries = (existsSync(folder) ? readdirSync(folder) : []).map((each) => each.normalize())
  const plain = name + ending
  const start = [...name.replace(/[.:]/g, '-')].slice(0, 40).join('')
  const marked = `${start}~${createHash('sha256').update(name).digest('hex').slice(0, 8)}${ending}`
  if (entries.includes(plain)) return plain
  const isTaken = entries.some((each) => each === marked || each.toLowerCase() === plain.toLowerCase())
  const isReserved = /^(con|prn|aux|nul|(com|lpt)\d) *(\.|$)|:/i.test(plain)
  return isTaken || isReserved || Buffer.byteLength(plain) > 200 ? marked : plain
}

const formatFile = 'baselines/format.json'
const version = 1
