// What a suite's TypeScript and JavaScript use of its pages, judged by syntax alone.
import type { Platform, Position } from '../../suite/model'
import { mentionsIn } from './mentions'
import { Sources } from './sources'
import { usesOfDefinition } from './walk'

export interface CodeUse {
  /** A `method` is a call that no class of the page defines, or the name given to the page's `do`. */
  readonly kind: 'page' | 'element' | 'method'
  readonly page: string
  readonly name?: string
  readonly at: Position
  /** False if the step can pass without it: in a condition, loop, callback, or try with a catch, or after a return. */
  readonly certain: boolean
}

/** Elements that some code may use. No `page` means any page, and no `name` any element. */
export interface Mention {
  readonly page?: string
  readonly name?: string
}

export interface Code {
  /** For the step definition or hook that is registered at that line, in order of first use. */
  usedBy(definition: { readonly uri: string; readonly line: number }, platform: Platform): CodeUse[]
  /** From the step files, everything under pages/, and all that they import by relative path. */
  mentions(): Mention[]
  /** Whether any of the mentions covers that element. */
  mayUse(page: string, element: string): boolean
}

/** Paths are from `root`. Nothing is read, and the compiler is not loaded, until a question needs it. */
export function readCode(root: string, stepFiles: readonly string[]): Code {
  const sources = new Sources(root)
  const uses = new Map<string, CodeUse[]>()
  let mentioned: Mention[] | undefined
  const mentions = (): Mention[] => (mentioned ??= mentionsIn(sources, stepFiles))
  const steps = new Set(stepFiles.map((file) => sources.pathOf(file)))
  return {
    usedBy({ uri, line }, platform) {
      const path = sources.pathOf(uri)
      const key = `${platform} ${line} ${path}`
      const file = steps.has(path) || !/node_modules|^\.\.|^\w:/.test(path) ? sources.file(path) : undefined
      const found = uses.get(key) ?? (file ? usesOfDefinition(sources, file, line, platform) : [])
      uses.set(key, found)
      return [...found]
    },
    mentions,
    mayUse: (page, element) =>
      mentions().some((each) => (each.page ?? page) === page && (each.name ?? element) === element),
  }
}
