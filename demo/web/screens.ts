/** Which screen of the web app is at which URL, for the server and the browser alike. */
import { lessonTitles } from '../app/lessons'

export type Screen =
  'start' | 'choice' | 'login' | 'home' | 'lessons' | 'lesson' | 'settings' | 'chat' | 'game' | 'missing'

export function screenAt(path: string): Screen {
  return fixedPaths.get(path) ?? (lessonAt(path) === undefined ? 'missing' : 'lesson')
}

/** The lesson's number, from 1. */
export function lessonAt(path: string): number | undefined {
  const number = Number(/^\/lessons\/([1-9]\d*)$/.exec(path)?.[1])
  return number <= lessonTitles.length ? number : undefined
}

export function needsSession(screen: Screen): boolean {
  return ['home', 'lessons', 'lesson', 'settings', 'chat'].includes(screen)
}

const fixedPaths = new Map<string, Screen>([
  ['/', 'start'],
  ['/continue', 'choice'],
  ['/login', 'login'],
  ['/home', 'home'],
  ['/lessons', 'lessons'],
  ['/settings', 'settings'],
  ['/chat', 'chat'],
  ['/game', 'game'],
])
