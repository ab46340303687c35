// `npm run docs`: renews the parts of the manual that are generated from the code.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './setup/project.mjs'
import { compile } from './setup/set-up.mjs'

await compile()
// Only now, because the generators read the build.
const { outdatedPages } = await import('./docs/pages.mjs')
for (const [page, text] of await outdatedPages()) {
  writeFileSync(join(root, page), text)
  console.log(`Renewed ${page}`)
}
