// Turns one TypeScript file into JavaScript, and keeps the result in .trellis/cache.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { CreateOptions, Service } from 'ts-node'
import { readOwnFile, writeOwnFile } from '../../system/own-folder'
import { moduleSyntax } from './module-syntax'

/** With its source map inline. The compiler takes most of a second to load, so only a changed file loads it. */
export function transpile(root: string, file: string): string {
  const source = readFileSync(file, 'utf8')
  // An entry is named for its file, so that an edit replaces it and the cache does not grow.
  const entry = `cache/${digest(file)}`
  const versions = ['typescript', 'ts-node'].map((name) => (load(`${name}/package.json`) as Manifest).version)
  const seal = `\n${digest(JSON.stringify([versions, options, file, source]))}`
  const cached = readOwnFile(root, entry)
  if (cached?.endsWith(seal)) return cached.slice(0, -seal.length)

  const code = compiler().compile(source, file)
  writeOwnFile(root, entry, code + seal)
  return code
}

/** For a process that has time now, and will have none when a file is saved. */
export function warmCompiler(): void {
  compiler().compile(
    "import { a } from 'a'\nexport default class A extends a { async b(c: string) {} }",
    join(__dirname, 'a.ts'),
  )
}

interface Manifest {
  readonly version: string
}

const load = createRequire(__filename)

const options: CreateOptions = {
  transpileOnly: true,
  skipProject: true,
  compiler: load.resolve('typescript'),
  // Also in a project of ES modules.
  moduleTypes: { '/**/*': 'cjs' },
  transformers: { before: [(context) => moduleSyntax(load('typescript') as typeof import('typescript'))(context)] },
  compilerOptions: {
    module: 'commonjs',
    moduleResolution: 'node',
    target: 'es2022',
    esModuleInterop: true,
    experimentalDecorators: true,
  },
}

let service: Service | undefined

function compiler(): Service {
  return (service ??= (load('ts-node') as typeof import('ts-node')).create(options))
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32)
}
