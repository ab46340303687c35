// What a suite's code is found to use.
import type { Position } from '../../suite/model'

export interface CodeUse {
  /** A `method` is a call that no class of the page defines, or the name given to the page's `do`. A `call` is of
   * a method of `api`, `app`, `device`, `browser`, `server` or an `element`, which then stands as the `page`. */
  readonly kind: 'page' | 'element' | 'method' | 'call'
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
