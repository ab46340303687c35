// What a suite's TypeScript and JavaScript use of its pages, judged by syntax alone.
import type { Platform } from '../../suite/model'
import { Memory } from './memory'
import { mentionsIn } from './mentions'
import { Sources } from './sources'
import { usesOfDefinition } from './walk'
import type { CodeUse, Mention } from './uses'

export interface Code {
  /** For the step definition or hook that is registered at that line, in order of first use. */
  usedBy(definition: { readonly uri: string; readonly line: number }, platform: Platform): CodeUse[]
  /** From the step files, everything under pages/, and all that they import by relative path. */
  mentions(): Mention[]
  /** Whether any of the mentions covers that element. */
  mayUse(page: string, element: string): boolean
  /** Keeps the answers so far in .trellis/, for the next check. */
  remember(): void
}

/** Paths are from `root`. The compiler is loaded only for a question that has not been answered for this very code. */
export function readCode(root: string, stepFiles: readonly string[]): Code {
  const memory = new Memory(root, stepFiles)
  const sources = new Sources(root, memory.disk)
  const mentions = (): Mention[] => memory.answer('mentions', () => mentionsIn(sources, stepFiles))
  const steps = new Set(stepFiles.map((file) => sources.pathOf(file)))
  const keyOf = (page?: string, name?: string): string => JSON.stringify([page, name])
  let mentioned: Set<string> | undefined
  return {
    usedBy({ uri, line }, platform) {
      const path = sources.pathOf(uri)
      const uses = memory.answer(`${platform} ${line} ${path}`, () => {
        const file = steps.has(path) || !/node_modules|^\.\.|^\w:/.test(path) ? sources.file(path) : undefined
        return file ? usesOfDefinition(sources, file, line, platform) : []
      })
      return [...uses]
    },
    mentions,
    mayUse(page, element) {
      mentioned ??= new Set(mentions().map((each) => keyOf(each.page, each.name)))
      return [keyOf(page, element), keyOf(page), keyOf(undefined, element), keyOf()].some((key) => mentioned?.has(key))
    },
    remember: () => memory.save(),
  }
}
