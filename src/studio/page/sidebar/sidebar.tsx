// The left column: files, search and past runs.
import './sidebar.css'
import { atom, useAtom } from '../kit/atom'
import { Tabs } from '../kit/controls'
import { addShortcuts } from '../kit/shortcuts'
import { sidebarIsOpen, sidebarWidth } from '../shell/layout'
import { Files } from './files'
import { goToFile } from './go-to-file'
import { PastRuns } from './past-runs'
import { Search } from './search'

export function Sidebar() {
  const chosen = useAtom(tab)
  return (
    <nav class="sidebar" aria-label="Suite" style={{ width: `${useAtom(sidebarWidth)}px` }}>
      <div class="bar">
        <Tabs
          label="Sidebar"
          tabs={{ files: 'Files', search: 'Search', runs: 'Runs' }}
          chosen={chosen}
          onChoose={show}
        />
      </div>
      {chosen === 'files' ? <Files /> : chosen === 'search' ? <Search /> : <PastRuns />}
    </nav>
  )
}

const tab = atom<'files' | 'search' | 'runs'>('files')

function show(name: typeof tab.value): void {
  sidebarIsOpen.set(true)
  tab.set(name)
}

function search(): void {
  show('search')
  setTimeout(() => document.querySelector<HTMLInputElement>('.sidebar .search')?.focus())
}

addShortcuts(
  'Files',
  { keys: 'Mod+P', does: 'Go to a file', run: goToFile },
  { keys: 'Mod+Shift+F', does: 'Search in files', run: search },
)
