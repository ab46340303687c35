// Where this process's reports go: reports/, or a folder inside it while another run is writing there.
import { join } from 'node:path'

/** From the suite's root, with forward slashes. */
export function reportsPath(): string {
  return chosen
}

export function reportsFolder(root: string): string {
  return join(root, reportsPath())
}

export function useReportsPath(path: string): void {
  chosen = path
}

let chosen = 'reports'
