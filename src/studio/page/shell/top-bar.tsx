// The top of the page: the suite, the buttons that run it, and its device.
import { server } from '../connection'
import { activePath } from '../editor/documents'
import { useAtom } from '../kit/atom'
import { IconButton } from '../kit/controls'
import { Icon } from '../kit/icon'
import { withKeys } from '../kit/shortcuts'
import { latestRun } from '../results/run-state'
import { runAt, runByTag, runKeys } from '../results/starting'
import { isFeature, listing, nameOf } from '../suite'
import { DeviceControls } from './device-column'
import { showHelp } from './help-sheet'
import { sidebarIsOpen } from './layout'
import { switchTheme, theme } from './theme'

export function TopBar() {
  const root = useAtom(listing)?.root ?? ''
  const [isDark, hasSidebar] = [useAtom(theme) === 'dark', useAtom(sidebarIsOpen)]
  return (
    <header class="top-bar">
      <div class="brand">
        <Icon name="trellis" />
        <h1>Trellis Studio</h1>
        <IconButton
          icon="sidebar"
          label={hasSidebar ? 'Hide the sidebar' : 'Show the sidebar'}
          keys="Mod+B"
          onClick={() => sidebarIsOpen.set(!hasSidebar)}
        />
      </div>
      <RunControls />
      <span class="suite-name grow clip dim" title={root}>
        {nameOf(root)}
      </span>
      <DeviceControls />
      <span class="divider" />
      <IconButton icon={isDark ? 'sun' : 'moon'} label={isDark ? 'Light theme' : 'Dark theme'} onClick={switchTheme} />
      <IconButton icon="keyboard" label="Keyboard shortcuts" keys="F1" onClick={showHelp} />
    </header>
  )
}

/** The second click of a double click would stop the run that the first has started. */
function once(work: () => unknown): (event: MouseEvent) => unknown {
  return ({ detail }) => detail < 2 && work()
}

function RunControls() {
  const isRunning = useAtom(latestRun)?.status === 'running'
  const cannot = !isFeature(useAtom(activePath)) || isRunning
  const button = (kind: 'step' | 'until' | 'feature', words: string, does: string) => (
    <button
      class="button"
      aria-label={`Run ${words.toLowerCase()}`}
      title={withKeys(does, runKeys[kind])}
      disabled={cannot}
      onClick={once(() => runAt(kind))}
    >
      <Icon name={kind} />
      <span>{words}</span>
    </button>
  )
  return (
    <div class="run-controls" role="group" aria-label="Run">
      {isRunning ? (
        <button class="button danger main" title={withKeys('Stop', 'Mod+.')} onClick={once(() => server.runs.stop())}>
          <Icon name="stop" />
          Stop
        </button>
      ) : (
        <button
          class="button primary main"
          title={withKeys('Run the scenario at the cursor', runKeys.scenario)}
          disabled={cannot}
          onClick={once(() => runAt('scenario'))}
        >
          <Icon name="play" />
          Run scenario
        </button>
      )}
      {button('step', 'Step', 'Run the step')}
      {button('until', 'To here', 'Run the scenario from its start, and stop after the step at the cursor')}
      {button('feature', 'Feature', 'Run the feature')}
      <button
        class="button"
        aria-label="Run by tag"
        title={withKeys('Run by tag', 'Alt+T')}
        disabled={isRunning}
        onClick={runByTag}
      >
        <Icon name="tag" />
        <span>Tag</span>
      </button>
    </div>
  )
}
