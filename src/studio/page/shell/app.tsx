// The page's layout.
import './shell.css'
import { EditorPane } from '../editor/editor-pane'
import { useAtom } from '../kit/atom'
import { Dialogs } from '../kit/dialog'
import { Toasts } from '../kit/toasts'
import { Panel } from '../results/panel'
import { Sidebar } from '../sidebar/sidebar'
import { DeviceColumn } from './device-column'
import { deviceWidth, panelHeight, sidebarIsOpen, sidebarWidth } from './layout'
import { ServerGone, StatusBar } from './notices'
import { Splitter } from './splitter'
import { TopBar } from './top-bar'

export function App() {
  const hasSidebar = useAtom(sidebarIsOpen)
  return (
    <div class="app">
      <TopBar />
      <ServerGone />
      <div class="columns">
        {hasSidebar && <Sidebar />}
        {hasSidebar && <Splitter label="Width of the sidebar" size={sidebarWidth} of="left" least={190} />}
        <main>
          <EditorPane />
          <Splitter label="Height of the panel" size={panelHeight} of="below" least={120} />
          <Panel />
        </main>
        <Splitter label="Width of the device" size={deviceWidth} of="right" least={280} />
        <DeviceColumn />
      </div>
      <StatusBar />
      <Dialogs />
      <Toasts />
    </div>
  )
}
