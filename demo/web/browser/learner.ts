/** What the browser remembers about the learner. */

export interface Learner {
  displayName: string
  reminder: boolean
  /** Lesson numbers, each once. */
  done: number[]
}

export function learner(): Learner {
  const stored = JSON.parse(localStorage.getItem(key) ?? '{}') as Partial<Learner>
  return { displayName: 'Guest', reminder: false, done: [], ...stored }
}

export function remember(changes: Partial<Learner>): void {
  localStorage.setItem(key, JSON.stringify({ ...learner(), ...changes }))
}

const key = 'lingua.learner'
