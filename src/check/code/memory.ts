// Keeps what was found in a suite's code for as long as every file that it rests on stays the same.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readOwnFile, writeOwnFile } from '../../system/own-folder'
import { digest, Disk, type Seen } from './disk'

export class Memory {
  readonly disk: Disk
  private answers?: Map<string, unknown>
  private learnt = false

  constructor(
    private readonly root: string,
    private readonly stepFiles: readonly string[],
  ) {
    this.disk = new Disk(root)
  }

  answer<T>(question: string, work: () => T): T {
    this.answers ??= this.recall()
    if (!this.answers.has(question)) {
      this.answers.set(question, work())
      this.learnt = true
    }
    return this.answers.get(question) as T
  }

  save(): void {
    if (!this.learnt) return
    const body = JSON.stringify({ seen: this.disk.seen, answers: [...(this.answers ?? [])] } satisfies Stored)
    writeOwnFile(this.root, file, `${this.sealOf(body)}\n${body}`)
  }

  private recall(): Map<string, unknown> {
    const [seal, body = ''] = readOwnFile(this.root, file)?.split('\n') ?? []
    if (!seal || seal !== this.sealOf(body)) return new Map()
    const { seen, answers } = JSON.parse(body) as Stored
    if (!new Disk(this.root).stillGives(seen)) return new Map()
    Object.assign(this.disk.seen, seen)
    return new Map(answers)
  }

  /** The code that gave the answers stands for the version of their format. */
  private sealOf(body: string): string {
    const readers = readdirSync(__dirname).filter((name) => name.endsWith('.js'))
    return digest([readers.map((name) => readFileSync(join(__dirname, name), 'utf8')), this.stepFiles, body])
  }
}

interface Stored {
  readonly seen: Seen
  readonly answers: readonly (readonly [string, unknown])[]
}

const file = 'cache/code-uses'
