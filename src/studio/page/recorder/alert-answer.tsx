// Stands in for a browser's own dialog, so that it can be answered.
import { useAtom } from '../kit/atom'
import { alert } from '../screen/live'
import { act } from './acting'

export function AlertAnswer() {
  const words = useAtom(alert)
  if (words === undefined) return null
  return (
    <div class="alert-answer">
      <div role="alertdialog" aria-label="The page's dialog">
        <h3 class="heading">The page says</h3>
        <p>{words}</p>
        <div class="actions">
          <button class="button" onClick={() => act({ verb: 'dismiss' })}>
            Dismiss
          </button>
          <button class="button primary" onClick={() => act({ verb: 'accept' })}>
            Accept
          </button>
        </div>
      </div>
    </div>
  )
}
