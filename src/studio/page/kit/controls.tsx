// Small controls that several panes use.
import type { ComponentChildren } from 'preact'
import { Icon, type IconName } from './icon'
import { withKeys } from './shortcuts'

export function IconButton(props: {
  icon: IconName
  label: string
  keys?: string
  pressed?: boolean
  disabled?: boolean
  onClick(): unknown
}) {
  const { icon, label, keys, pressed, disabled, onClick } = props
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={withKeys(label, keys)}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon name={icon} />
    </button>
  )
}

export function Tabs<Name extends string>(props: {
  label: string
  tabs: Readonly<Record<Name, ComponentChildren>>
  chosen: Name
  onChoose(name: Name): void
}) {
  const names = Object.keys(props.tabs) as Name[]
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key]
    if (!step) return
    const index = (names.indexOf(props.chosen) + step + names.length) % names.length
    props.onChoose(names[index] as Name)
    ;((event.currentTarget as Element).children[index] as HTMLElement).focus()
  }
  return (
    <div class="tabs" role="tablist" aria-label={props.label} onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          key={name}
          role="tab"
          aria-selected={name === props.chosen}
          tabIndex={name === props.chosen ? 0 : -1}
          onClick={() => props.onChoose(name)}
        >
          {props.tabs[name]}
        </button>
      ))}
    </div>
  )
}

/** What a pane shows when it has nothing else: why, and what to do. */
export function Empty(props: { icon?: IconName; title: string; trouble?: boolean; children?: ComponentChildren }) {
  return (
    <div class={props.trouble ? 'empty trouble' : 'empty'} role={props.trouble ? 'alert' : undefined}>
      {props.icon && <Icon name={props.icon} />}
      <h2>{props.title}</h2>
      {props.children}
    </div>
  )
}
