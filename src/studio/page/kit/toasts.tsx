// Short news at the bottom of the page.
import { atom, useAtom } from './atom'
import { IconButton } from './controls'
import { Icon } from './icon'

interface Toast {
  readonly text: string
  readonly kind: 'passed' | 'warning' | 'failed'
  readonly undo?: () => unknown
}

export function toast(text: string, kind: Toast['kind'] = 'passed', undo?: Toast['undo']): void {
  const shown = { text, kind, undo }
  toasts.set([...toasts.value.filter((each) => each.text !== text).slice(-2), shown])
  setTimeout(() => dismiss(shown), kind === 'failed' || undo ? 15_000 : 5000)
}

export function complain(error: unknown): void {
  toast(error instanceof Error ? error.message : String(error), 'failed')
}

export function Toasts() {
  return (
    <div class="toasts" role="status">
      {useAtom(toasts).map((each) => (
        <div class="toast" key={each.text}>
          <Icon name={each.kind} class={each.kind} />
          <span class="grow">{each.text}</span>
          {each.undo && (
            <button class="button" onClick={() => (dismiss(each), each.undo?.())}>
              Undo
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(each)} />
        </div>
      ))}
    </div>
  )
}

const toasts = atom<readonly Toast[]>([])

function dismiss(shown: Toast): void {
  toasts.set(toasts.value.filter((each) => each !== shown))
}
