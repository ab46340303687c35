// The last part of the build: writes the files of the package that editors read.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { glue } from './glue'
import { schemas } from './schemas'
import { editorFolder } from './settings'

const folder = join(__dirname, '..', '..', '..', editorFolder)
mkdirSync(folder, { recursive: true })
writeFileSync(join(folder, 'built-in-steps.js'), glue())
for (const [name, schema] of Object.entries(schemas())) writeFileSync(join(folder, name), `${JSON.stringify(schema)}\n`)
