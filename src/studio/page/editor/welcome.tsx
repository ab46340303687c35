// What stands in the editor's place while no file is open.
import { useAtom } from '../kit/atom'
import { Empty } from '../kit/controls'
import { Icon } from '../kit/icon'
import { KeyList } from '../shell/help-sheet'
import { createFile } from '../sidebar/file-actions'
import { device, listing } from '../suite'

export function Welcome() {
  const { root, files } = useAtom(listing) ?? {}
  const profiles = useAtom(device)?.profiles
  if (!files || !profiles) return <div class="empty" />
  const create = (
    <button class="button primary" onClick={() => createFile('feature')}>
      <Icon name="plus" />
      New feature
    </button>
  )
  if (files.length + profiles.length === 0)
    return (
      <Empty icon="folder" title="There is no suite in this folder">
        <p>
          <code>{root}</code> has no features, locators or profiles. Start Studio in a suite's folder, or make one here
          for your app:
        </p>
        <pre>{'npx trellis init --web http://localhost:3000\nnpx trellis init --android app.apk'}</pre>
        {create}
      </Empty>
    )
  if (!files.some(({ kind }) => kind === 'feature'))
    return (
      <Empty icon="feature" title="No features yet">
        <p>A feature holds scenarios, which you type or record on the device.</p>
        {create}
      </Empty>
    )
  return (
    <Empty icon="trellis" title="Open a feature to begin">
      <KeyList list={hints} />
      {create}
    </Empty>
  )
}

const hints = [
  { keys: 'Mod+P', does: 'Go to a file' },
  { keys: 'Mod+Enter', does: 'Run the scenario at the cursor' },
  { keys: 'Alt+Enter', does: 'Run one step' },
  { keys: 'F1', does: 'All shortcuts' },
]
