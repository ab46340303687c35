// The scripts that few scenarios put into a page. Each sets the variable `trellis` to its exports.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

export function pageScript(name: 'clock' | 'storage' | 'snapshot'): string {
  return readFileSync(join(__dirname, '..', '..', '..', 'libraries', 'page', `${name}.bundle.js`), 'utf8').replace(
    /^("use strict";)?\s*var /m,
    'const ',
  )
}
