// Asks, beside a field, a list box or a slider on the screen, what to put into it.
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { NodeView } from '../../inspecting/protocol'
import { describe } from '../screen/live'
import { act, cancelEntry, closeEntry, entered, mode } from './acting'

/** `top` and `bottom` are the node's edges, as shares of the screen's height. */
export function ValueEntry({ node, top, bottom }: { node: NodeView; top: number; bottom: number }) {
  const [secret, setSecret] = useState(node.password === true)
  const form = useRef<HTMLFormElement>(null)
  useLayoutEffect(() => {
    const before = document.activeElement as HTMLElement | null
    form.current?.querySelector<HTMLElement>('[name=text]')?.focus()
    return () => before?.focus()
  }, [])
  const note = (isSecret = secret): void =>
    entered.set({ text: String(new FormData(form.current ?? undefined).get('text')), secret: isSecret })
  const submit = (event: SubmitEvent): void => {
    event.preventDefault()
    note()
    closeEntry()
  }
  const justTap = (): void => {
    cancelEntry()
    act({ verb: 'tap', node: node.at })
  }
  const share = (part: number): string => `calc(${Math.min(Math.max(part, 0), 0.7) * 100}% + 6px)`
  const field = { name: 'text', autocomplete: 'off', spellcheck: false, placeholder: 'Type, then press Enter' }
  return (
    <form
      ref={form}
      class="value-entry"
      style={bottom < 0.65 ? { top: share(bottom) } : { bottom: share(1 - top) }}
      onSubmit={submit}
      onKeyDown={({ key }) => key === 'Escape' && cancelEntry()}
    >
      <label>
        <span class="clip">{describe(node)}</span>
        {node.options ? (
          <select name="text" onInput={() => note()}>
            {node.options.map((option) => (
              <option>{option}</option>
            ))}
          </select>
        ) : (
          <input
            onInput={() => note()}
            {...field}
            {...(secret ? ({ type: 'password' } as const) : ({ type: 'text' } as const))}
          />
        )}
      </label>
      <div class="actions">
        {node.control === 'field' && mode.value === 'record' && (
          <label class="grow" title="The step gets ${secret.NAME}, and no file gets the text">
            <input
              type="checkbox"
              checked={secret}
              disabled={node.password}
              onChange={({ currentTarget: { checked } }) => {
                setSecret(checked)
                if (entered.value) note(checked)
              }}
            />
            Secret
          </label>
        )}
        <button type="button" class="button quiet" onClick={justTap}>
          Just tap
        </button>
        <button class="button primary">{node.options ? 'Choose' : node.control === 'slider' ? 'Set' : 'Fill'}</button>
      </div>
    </form>
  )
}
