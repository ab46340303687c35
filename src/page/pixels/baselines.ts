// Where a suite keeps the pictures that its visual checks compare with: baselines/PROFILE/NAME.png.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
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
    // A name is text, never a path, and must be a legal file name on every system.
    const escaped = name
      .normalize()
      .replace(/[\\/:*?"<>|%\p{Cc}]|^\./gu, (each) => `%${each.charCodeAt(0).toString(16).padStart(2, '0')}`)
    this.file = `baselines/${profile}/${escaped}.png`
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

const formatFile = 'baselines/format.json'
const version = 1
