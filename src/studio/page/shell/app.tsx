// The page's layout.
import './shell.css'
import { openAt } from '../editor/documents'
import { EditorPane } from '../editor/editor-pane'
import { useAtom } from '../kit/atom'
import { IconButton } from '../kit/controls'
import { Dialogs } from '../kit/dialog'
import { Toasts } from '../kit/toasts'
import { listing, nameOf } from '../suite'
import { DeviceColumn, DeviceControls } from './device-column'
import { switchTheme } from './theme'

export function App() {
  return (
    <div class="app">
      <header class="top-bar">
        <DeviceControls />
        <IconButton icon="moon" label="Switch between light and dark" onClick={switchTheme} />
      </header>
      <div class="columns">
        <nav class="sidebar" style={{ width: '220px' }}>
          {useAtom(listing)?.files.map(({ path }) => (
            <button class="row" key={path} data-path={path} onClick={() => openAt(path)}>
              {nameOf(path)}
            </button>
          ))}
        </nav>
        <main>
          <EditorPane />
        </main>
        <DeviceColumn />
      </div>
      <Dialogs />
      <Toasts />
    </div>
  )
}
