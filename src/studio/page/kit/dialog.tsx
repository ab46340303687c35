// Modal dialogs, one at a time.
import type { ComponentChildren } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { atom, useAtom } from './atom'

interface Shown {
  readonly title: string
  readonly className?: string
  readonly content: ComponentChildren
  close(): void
}

/** Resolves to what `close` is given, or to undefined on Escape. */
export function showDialog<T = never>(
  title: string,
  content: (close: (result?: T) => void) => ComponentChildren,
  className?: string,
): Promise<T | undefined> {
  shown.value?.close()
  return new Promise((resolve) => {
    const close = (result?: T): void => {
      // At once, so that what follows can take the focus.
      if (shown.value === dialog) {
        document.querySelector('dialog')?.close()
        shown.set(undefined)
      }
      resolve(result)
    }
    const dialog: Shown = { title, className, content: content(close), close }
    shown.set(dialog)
  })
}

/** The last choice is the usual one. */
export function choose<Choice extends string>(
  title: string,
  text: string,
  ...choices: Choice[]
): Promise<Choice | undefined> {
  return showDialog<Choice>(title, (close) => (
    <>
      <p>{text}</p>
      <div class="actions">
        <button class="button quiet" onClick={() => close()}>
          Cancel
        </button>
        {choices.map((choice) => (
          <button
            key={choice}
            class={choice === choices.at(-1) ? 'button primary' : 'button'}
            autofocus={choice === choices.at(-1)}
            onClick={() => close(choice)}
          >
            {choice}
          </button>
        ))}
      </div>
    </>
  ))
}

export interface Question {
  readonly title: string
  readonly label: string
  readonly action: string
  readonly value?: string
  readonly hint?: string
  /** The answer may be empty. */
  readonly optional?: boolean
  /** Words to add to the answer with a click. */
  readonly offers?: readonly string[]
  /** If it throws, the dialog stays and says why. */
  accept(answer: string): unknown
}

export function askFor(question: Question): Promise<undefined> {
  return showDialog(question.title, (close) => <Form {...question} close={close} />)
}

export function Dialogs() {
  const dialog = useAtom(shown)
  const element = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    element.current?.showModal()
    element.current?.querySelector('input')?.select()
  }, [dialog])
  if (!dialog) return null
  return (
    <dialog
      key={dialog.title}
      ref={element}
      class={dialog.className}
      aria-label={dialog.title}
      onCancel={() => dialog.close()}
    >
      <h2>{dialog.title}</h2>
      {dialog.content}
    </dialog>
  )
}

const shown = atom<Shown | undefined>(undefined)

function Form({ label, action, value = '', hint, optional, offers, accept, close }: Question & { close(): void }) {
  const [answer, setAnswer] = useState(value)
  const [problem, setProblem] = useState('')
  const onSubmit = async (event: Event): Promise<void> => {
    event.preventDefault()
    try {
      await accept(answer.trim())
      close()
    } catch (error) {
      setProblem((error as Error).message)
    }
  }
  return (
    <form onSubmit={onSubmit}>
      <label>
        {label}
        <input
          autofocus
          required={!optional}
          spellcheck={false}
          value={answer}
          onInput={(event) => setAnswer(event.currentTarget.value)}
        />
      </label>
      {offers && (
        <div class="offers">
          {offers.map((offer) => (
            <button
              key={offer}
              type="button"
              class="badge"
              onClick={() =>
                setAnswer(
                  /^$|(^|\s)(and|or|not)$|\($/.test(answer.trim())
                    ? `${answer.trim()} ${offer}`.trim()
                    : `${answer.trim()} or ${offer}`,
                )
              }
            >
              {offer}
            </button>
          ))}
        </div>
      )}
      {problem ? (
        <p class="failed" role="alert">
          {problem}
        </p>
      ) : (
        <p class="dim">{hint}</p>
      )}
      <div class="actions">
        <button type="button" class="button quiet" onClick={() => close()}>
          Cancel
        </button>
        <button class="button primary">{action}</button>
      </div>
    </form>
  )
}
