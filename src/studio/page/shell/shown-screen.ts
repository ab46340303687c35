// The picture that stands in the place of the live screen: a run's latest, or that of a step which the user has chosen.
import { atom } from '../kit/atom'

export interface ShownScreen {
  /** A data: URL. */
  readonly image: string
  readonly caption: string
  /** Goes back to the live screen. Absent for the latest picture of a run that is going on. */
  close?(): void
}

export const shownScreen = atom<ShownScreen | undefined>(undefined)
