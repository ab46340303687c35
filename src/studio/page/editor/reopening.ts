// Opens the same files again when the browser's tab is reloaded.
import { whenConnected } from '../connection'
import { activePath, documents, openAt } from './documents'

const key = 'trellis-studio.1.open'

async function reopen(): Promise<void> {
  const paths = JSON.parse(sessionStorage.getItem(key) ?? '[]') as string[]
  // One that has gone meanwhile is left out.
  for (const path of paths) await openAt(path).catch(() => undefined)
  addEventListener('pagehide', remember)
}

/** The file in front comes last, a second time. */
function remember(): void {
  const paths = [...documents.value.map(({ path }) => path), activePath.value]
  sessionStorage.setItem(key, JSON.stringify(paths.filter(Boolean)))
}

let reopened: Promise<void> | undefined
// A browser may refuse its storage.
whenConnected(() => (reopened ??= reopen().catch(() => undefined)))
