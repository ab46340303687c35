// What each group of calls is given to work with.
import type { Hold } from './device/hold'
import type { Changes } from './files/changes'
import type { FileStore } from './files/store'
import type { Emit } from './protocol'
import type { TypedSecrets } from './typed-secrets'

export interface Services {
  readonly root: string
  readonly files: FileStore
  readonly changes: Changes
  readonly hold: Hold
  readonly secrets: TypedSecrets
  readonly emit: Emit
}
