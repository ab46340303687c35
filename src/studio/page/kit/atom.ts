// A value that any part of the page may set, and that components follow.
import { useLayoutEffect, useReducer } from 'preact/hooks'

export interface Atom<T> {
  readonly value: T
  readonly set: (value: T) => void
  subscribe(listener: () => void): () => void
}

export function atom<T>(value: T): Atom<T> {
  const listeners = new Set<() => void>()
  return {
    get value() {
      return value
    },
    set(next) {
      if (next === value) return
      value = next
      for (const listener of [...listeners]) listener()
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
  }
}

/** A preference, which the browser keeps if it is allowed to. */
export function remembered<T extends string | number | boolean>(name: string, usual: T): Atom<T> {
  const [key, preference] = [`trellis-studio.1.${name}`, atom(usual)]
  try {
    const kept: unknown = JSON.parse(localStorage.getItem(key) ?? 'null')
    if (typeof kept === typeof usual) preference.set(kept as T)
    preference.subscribe(() => localStorage.setItem(key, JSON.stringify(preference.value)))
  } catch {
    // It lasts for this visit.
  }
  return preference
}

export function useAtom<T>(source: Atom<T>): T {
  const [, redraw] = useReducer<number, undefined>((count) => count + 1, 0)
  const { value } = source
  useLayoutEffect(() => {
    if (source.value !== value) redraw(undefined)
    return source.subscribe(() => redraw(undefined))
  }, [source])
  return value
}
