// A temporary folder that does not outlive this process, however that ends.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { endIfKilled } from './watchdog'

export function tempFolder(): { readonly path: string; remove(): void } {
  // Short, since a browser puts a socket in it, whose path may have about 100 characters.
  const path = mkdtempSync(join(tmpdir(), 'trellis-'))
  const release = endIfKilled({ folder: path })
  const remove = (): void => {
    try {
      rmSync(path, { recursive: true, force: true, maxRetries: 5, retryDelay: 20 })
      release()
    } catch {
      // The watchdog tries again.
    }
  }
  return { path, remove }
}
