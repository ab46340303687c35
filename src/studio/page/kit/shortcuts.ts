// Keyboard shortcuts: one list both works them and fills the sheet that shows them.
export interface Shortcut {
  /** Such as `Mod+Shift+Enter`. `Mod` is ⌘ on a Mac and Ctrl elsewhere. */
  readonly keys: string
  readonly does: string
  /** Absent for one that is handled where it applies, and is only listed. */
  run?(): unknown
}

/** By their heading on the sheet. */
export const shortcuts = new Map<string, Shortcut[]>()

export function addShortcuts(heading: string, ...added: Shortcut[]): void {
  shortcuts.set(heading, [...(shortcuts.get(heading) ?? []), ...added])
}

export function keyNames(keys: string): string[] {
  const names: Readonly<Record<string, string>> = isMac
    ? { Mod: '⌘', Alt: withControl(keys) ? '⌃⌥' : '⌥', Shift: '⇧' }
    : { Mod: 'Ctrl' }
  return keys.split('+').map((key) => names[key] ?? key)
}

export function withKeys(label: string, keys: string | undefined): string {
  return keys ? `${label} (${keyNames(keys).join(isMac ? '' : '+')})` : label
}

export function holdsMod(event: KeyboardEvent | MouseEvent): boolean {
  return isMac ? event.metaKey : event.ctrlKey
}

const isMac = /Mac/.test(navigator.userAgent)

/** On a Mac, Option alone makes a letter type another character. */
function withControl(keys: string): boolean {
  return isMac && /^Alt\+.$/.test(keys)
}

function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split('+')
  const key = parts.at(-1) ?? ''
  // With Alt on a Mac, or on a keyboard that is not Latin, the key gives another character.
  const pressed = /^[ -~]+$/.test(event.key) && event.key !== 'Dead' ? event.key : event.code.replace(/^Key|^Digit/, '')
  const typing = (event.target as Element).closest?.('input, textarea, select, [contenteditable]')
  return (
    pressed.toLowerCase() === key.toLowerCase() &&
    holdsMod(event) === parts.includes('Mod') &&
    (!isMac || event.ctrlKey === withControl(keys)) &&
    event.altKey === parts.includes('Alt') &&
    (event.shiftKey === parts.includes('Shift') || /^\W$/.test(key)) &&
    !(typing && keys.length === 1)
  )
}

// Before the editor sees the key, which has bindings of its own for some.
addEventListener(
  'keydown',
  (event) => {
    if (event.isComposing || document.querySelector('dialog[open]')) return
    const shortcut = [...shortcuts.values()].flat().find(({ keys, run }) => run && matches(keys, event))
    if (!shortcut) return
    event.preventDefault()
    event.stopPropagation()
    shortcut.run?.()
  },
  true,
)
