// The pictures that stand in the place of the live screen: a run's latest, or that of a step which the user has chosen.
import type { Progress } from '../../running/protocol'
import { atom } from '../kit/atom'

export interface ProfileScreen {
  readonly profile: string
  /** A data: URL. Absent where the step has not run. */
  readonly image?: string
  readonly status?: Progress
}

export interface ShownScreen {
  /** One for each profile of the run. */
  readonly screens: readonly ProfileScreen[]
  readonly caption: string
  /** Goes back to the live screen. Absent for the latest picture of a run that is going on. */
  close?(): void
}

export const shownScreen = atom<ShownScreen | undefined>(undefined)
