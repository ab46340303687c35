// The sheet that lists every keyboard shortcut.
import { token } from '../connection'
import { showDialog } from '../kit/dialog'
import { addShortcuts, keyNames, shortcuts } from '../kit/shortcuts'

export function showHelp(): Promise<undefined> {
  return showDialog(
    'Keyboard shortcuts',
    (close) => (
      <>
        <div class="sheet">
          {[...shortcuts].map(([heading, list]) => (
            <section key={heading}>
              <h3 class="heading">{heading}</h3>
              <KeyList list={list} />
            </section>
          ))}
        </div>
        <div class="actions">
          <a class="grow dim" href={`/licences.txt?token=${token}`} target="_blank" rel="noreferrer">
            Licences of the libraries in this page
          </a>
          <button class="button" autofocus onClick={() => close()}>
            Close
          </button>
        </div>
      </>
    ),
    'help',
  )
}

export function KeyList({ list }: { list: readonly { keys: string; does: string }[] }) {
  return (
    <dl class="keys">
      {list.map(({ keys, does }) => (
        <div key={keys}>
          <dt>{does}</dt>
          <dd>
            <Keys keys={keys} />
          </dd>
        </div>
      ))}
    </dl>
  )
}

function Keys({ keys }: { keys: string }) {
  return keyNames(keys).map((name) => <kbd key={name}>{name}</kbd>)
}

addShortcuts('View', { keys: 'F1', does: 'This sheet', run: showHelp })
