// The lines under the toolbar: where steps go, what the next click does, and what a password needs.
import { useRecordingPlace } from '../editor/appending'
import { awaited } from '../inspector/presence'
import { useAtom } from '../kit/atom'
import { withKeys } from '../kit/shortcuts'
import { nameOf } from '../suite'
import { mode, working } from './acting'
import { hindrance, newSecrets, recorded, undoStep } from './recorded-steps'
import { TabChoice } from './tabs'

/** Always one line high, so that the screen does not move under the pointer. */
export function Hint() {
  const [current, element, place] = [useAtom(mode), useAtom(awaited), useRecordingPlace()]
  const [step, isWorking] = [useAtom(recorded).at(-1)?.text, useAtom(working)]
  const problem = current === 'record' ? hindrance(place) : undefined
  const tone = element !== undefined ? 'asking' : problem ? 'hindered' : current
  return (
    <div class="device-hint" data-tone={tone} role="status">
      {element !== undefined ? (
        <>
          <span class="grow clip">
            Click <b>{element}</b> on the screen, or choose it in the tree.
          </span>
          <button class="chip" onClick={() => awaited.set(undefined)}>
            Cancel
          </button>
        </>
      ) : current === 'record' && place && !problem ? (
        <>
          <span class="grow clip">
            Recording into <b>{place.scenario ?? 'a new scenario'}</b>
            {place.after ? ` after line ${place.after} of ` : ' in '}
            {nameOf(place.file)}
          </span>
          {step && (
            <button class="chip" title={withKeys(`Take out: ${step}`, 'Alt+Z')} disabled={isWorking} onClick={undoStep}>
              Undo step
            </button>
          )}
          <span class="unseen">{step}</span>
        </>
      ) : (
        <span class="grow clip">{problem ?? hints[current]}</span>
      )}
      <TabChoice />
    </div>
  )
}

export function SecretsNotice() {
  const names = useAtom(newSecrets)
  if (names.length === 0) return null
  return (
    <div class="secrets-notice" role="status">
      <p>
        <b>The password is in no file.</b> Studio remembers it until it stops. For the command line, put this in the
        suite's <code>.env</code>, or set it in the environment:
      </p>
      <pre class="grow">{names.map((name) => `${name}=…`).join('\n')}</pre>
      <button class="chip" onClick={() => newSecrets.set([])}>
        Got it
      </button>
    </div>
  )
}

const hints = {
  inspect: 'Click an element to see its locators. The app is not touched.',
  use: 'Click, type and drag to use the app. Nothing is recorded.',
  record: '',
}
