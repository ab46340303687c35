// The bar above the screen: what a click does, and the steps that need no element.
import type { Platform } from '../../../suite/model'
import { awaited, presence } from '../inspector/presence'
import { useAtom } from '../kit/atom'
import { IconButton } from '../kit/controls'
import { showDialog } from '../kit/dialog'
import { Icon } from '../kit/icon'
import { addShortcuts, withKeys } from '../kit/shortcuts'
import { refresh, screen } from '../screen/live'
import { act, closeEntry, type Mode, mode, working } from './acting'
import { undoStep } from './recorded-steps'

export function Toolbar({ platform, disabled }: { platform?: Platform; disabled: boolean }) {
  const current = useAtom(mode)
  const idle = useAtom(screen) !== undefined && !disabled
  const tool = (label: string, path: string, onClick: () => unknown) => (
    <button class="icon-button" aria-label={label} title={label} disabled={!idle} onClick={onClick}>
      <Icon path={path} />
    </button>
  )
  return (
    <div class="bar device-bar">
      <div class="modes" role="group" aria-label="What a click on the screen does">
        {modes.map(({ name, label, icon, keys, does }) => (
          <button
            key={name}
            data-mode={name}
            aria-pressed={name === current}
            title={withKeys(does, keys)}
            disabled={disabled}
            onClick={() => switchTo(name)}
          >
            <Icon name={icon} />
            {label}
          </button>
        ))}
      </div>
      <span class="grow" />
      {tool('Go back', 'M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3', () => act({ verb: 'back' }))}
      {tool('Press Enter', 'M20 5v9H5M9 10l-4 4 4 4', () => act({ verb: 'enter' }))}
      {platform !== 'web' && tool('Swipe up', 'M12 20V5M6 11l6-6 6 6', () => act({ verb: 'swipe', direction: 'up' }))}
      {platform !== 'web' &&
        tool('Swipe down', 'M12 4v15M6 13l6 6 6-6', () => act({ verb: 'swipe', direction: 'down' }))}
      <IconButton icon="outside" label="Open a page or an address" disabled={!idle} onClick={open} />
      {tool('Read the screen again', 'M4 11a8 8 0 0 1 14.5-3.5M19 3v5h-5M20 13a8 8 0 0 1-14.5 3.5M5 21v-5h5', refresh)}
    </div>
  )
}

const modes = [
  { name: 'inspect', label: 'Inspect', icon: 'locators', keys: 'Alt+I', does: 'Inspect: a click selects' },
  { name: 'use', label: 'Use', icon: 'pointer', keys: 'Alt+U', does: 'Use the app, and record nothing' },
  { name: 'record', label: 'Record', icon: 'record', keys: 'Alt+R', does: 'Record: each action becomes a step' },
] as const

addShortcuts('Device', ...modes.map(({ name, keys, does }) => ({ keys, does, run: () => switchTo(name) })), {
  keys: 'Alt+Click',
  does: 'Select without acting, as a right click does',
})

addShortcuts('Device', { keys: 'Alt+Z', does: 'Undo the last recorded step', run: () => working.value || undoStep() })

function switchTo(next: Mode): void {
  closeEntry()
  mode.set(next)
  awaited.set(undefined)
}

async function open(): Promise<void> {
  const pages = presence.value?.pages.filter(({ opens }) => opens).map(({ name }) => name) ?? []
  const text = await showDialog<string>('Open a page or an address', (close) => (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        close(String(new FormData(event.currentTarget).get('address')).trim())
      }}
    >
      <label>
        An address, a path or a deep link
        <input name="address" required autoFocus autocomplete="off" spellcheck={false} />
      </label>
      {pages.length > 0 && <p class="dim">Or one of the pages that say how they open:</p>}
      <div class="chips">
        {pages.map((name) => (
          <button type="button" class="chip" key={name} onClick={() => close(name)}>
            {name}
          </button>
        ))}
      </div>
      <div class="actions">
        <button type="button" class="button" onClick={() => close('')}>
          Cancel
        </button>
        <button class="button primary">Open</button>
      </div>
    </form>
  ))
  if (text) act({ verb: pages.includes(text) ? 'open page' : 'open address', text })
}
