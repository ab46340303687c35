// The files in data/, which steps reach as `${data.users.ann.name}`. Each is read when a step first names it.
import { type Mistake, SuiteError } from '../core/mistake'
import { didYouMean } from '../core/spelling'
import { readCsv } from './csv'
import { listFiles } from './files'
import { parseJson } from './json'
import type { Json } from './model'
import { keepSecretsIn } from './secret-sources'
import { positionAt, readSource, type Source } from './source'
import { jsonOf } from './yaml/json'
import { yamlFrom } from './yaml/read'

export class DataFiles {
  /** The files that steps have named. */
  readonly read = new Set<string>()
  private listed?: readonly { readonly file: string; readonly name: string }[]
  private readonly contents = new Map<string, Json | SuiteError>()

  constructor(private readonly root: string) {}

  get exist(): boolean {
    return this.files.length > 0
  }

  /** The file that a path such as `users.ann.name` starts with, and the rest of the path. */
  find(path: string): { readonly file: string; readonly content: Json; readonly rest: string } {
    const fitting = this.files.filter(({ name }) => `${path}.`.normalize().startsWith(`${name}.`))
    const [first, other] = fitting.toSorted((one, next) => next.name.length - one.name.length)
    if (!first) {
      const [name = ''] = path.split('.')
      const names = this.files.map((each) => each.name)
      throw new SuiteError({
        cause: `There is no file "${name}" in data/.`,
        remedy: didYouMean(name, names, 'The files are'),
      })
    }
    if (other?.name === first.name)
      throw new SuiteError({
        cause: `${first.file} and ${other.file} have the same name.`,
        remedy: 'Rename one of the two.',
      })
    const content = this.contents.get(first.file) ?? this.load(first.file)
    this.read.add(first.file)
    this.contents.set(first.file, content)
    if (content instanceof SuiteError) throw content
    return { file: first.file, content, rest: path.normalize().slice(first.name.length + 1) }
  }

  /** For a session that outlives an edit of the files. */
  forget(): void {
    this.listed = undefined
    this.contents.clear()
  }

  private get files(): NonNullable<DataFiles['listed']> {
    return (this.listed ??= listFiles(this.root, 'data', ['yaml', 'yml', 'json', 'csv']).map((file) => ({
      file,
      name: file
        .replace(/^data\/|\.\w+$/g, '')
        .replaceAll('/', '.')
        .normalize(),
    })))
  }

  private load(file: string): Json | SuiteError {
    const [source, mistakes] = [readSource(this.root, file, Infinity), [] as Mistake[]]
    if ('cause' in source) return new SuiteError(source)
    const read = /csv$/i.test(file) ? readCsv : /json$/i.test(file) ? readJson : readYamlData
    const content = read(source, mistakes)
    const errors = mistakes.filter(({ warning }) => !warning)
    // A line of data may hold a password.
    if (errors.length > 0)
      return new SuiteError(...errors.map((each) => ({ ...each, at: each.at && { ...each.at, text: '' } })))
    keepSecretsIn(content, '')
    return content
  }
}

function readYamlData(source: Source, mistakes: Mistake[]): Json {
  return jsonOf(yamlFrom(source, mistakes))
}

/** Comments and a closing comma are allowed, as editors allow them. */
function readJson(source: Source, mistakes: Mistake[]): Json {
  const text = source.lines.join('\n')
  const { visit, printParseErrorCode, stripComments } = module.require('jsonc-parser') as typeof import('jsonc-parser')
  const refuse = (line: number, column: number, cause: string, remedy: string): void => {
    if (mistakes.length === 0) mistakes.push({ at: positionAt(source, line + 1, column + 1), cause, remedy })
  }
  const keys: Set<string>[] = []
  const listeners: Parameters<typeof visit>[1] = {
    onObjectBegin: () => void keys.push(new Set()),
    onObjectEnd: () => void keys.pop(),
    onObjectProperty(key, _offset, _length, line, column) {
      if (keys.at(-1)?.has(key)) refuse(line, column, `"${key}" is there twice.`, 'Rename or delete one of the two.')
      keys.at(-1)?.add(key)
    },
    onError(code, _offset, _length, line, column) {
      const what = printParseErrorCode(code)
        .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
        .toLowerCase()
      refuse(
        line,
        column,
        `This is not JSON (${what}).`,
        'Put names and texts in straight double quotes, with commas between them.',
      )
    },
  }
  visit(text, listeners, { allowTrailingComma: true })
  const plain = stripComments(text).replace(/("[^"\\]*(?:\\.[^"\\]*)*")|,(?=\s*[\]}])/g, '$1')
  const content = parseJson(plain)
  if (content === undefined) refuse(0, 0, 'This is not JSON.', 'Look for unusual spaces or quotes.')
  return content ?? {}
}
