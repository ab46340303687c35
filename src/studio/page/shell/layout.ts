// Which panes are open, and how large they are.
import { atom, remembered } from '../kit/atom'
import { addShortcuts } from '../kit/shortcuts'

export const sidebarIsOpen = remembered<boolean>('sidebar', innerWidth >= 1000)
export const sidebarWidth = remembered<number>('sidebar-width', 208)
export const deviceWidth = remembered<number>('device-width', Math.min(760, Math.round(innerWidth * 0.43)))
export const panelIsOpen = remembered<boolean>('panel', true)
export const panelHeight = remembered<number>('panel-height', Math.round(innerHeight * 0.36))
export const panelTab = atom<'results' | 'problems' | 'output'>('results')

export function showPanel(tab: typeof panelTab.value): void {
  panelTab.set(tab)
  panelIsOpen.set(true)
}

addShortcuts(
  'View',
  { keys: 'Mod+B', does: 'Show or hide the sidebar', run: () => sidebarIsOpen.set(!sidebarIsOpen.value) },
  { keys: 'Mod+J', does: 'Show or hide the panel', run: () => panelIsOpen.set(!panelIsOpen.value) },
)
