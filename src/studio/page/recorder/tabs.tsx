// A browser's tabs: the list that switches between them, and following one that an action has opened or closed.
import { on } from '../connection'
import { useAtom } from '../kit/atom'
import { tabs } from '../screen/live'
import { act, working } from './acting'

export function TabChoice() {
  const all = useAtom(tabs)
  const current = all.find((tab) => tab.current)
  if (all.length < (current ? 2 : 1)) return null
  return (
    <select
      class="tab-choice"
      aria-label="Tab of the browser"
      value={current?.id ?? ''}
      onChange={({ currentTarget }) => act({ verb: 'switch tab', tab: currentTarget.value })}
    >
      {!current && (
        <option value="" disabled>
          The tab has closed
        </option>
      )}
      {all.map(({ id, title }, at) => (
        <option key={id} value={id}>
          {title || `Tab ${at + 1}`}
        </option>
      ))}
    </select>
  )
}

let known = tabs.value
/** After a run or a single step, it is for the next step to switch. */
let userActedLast = false
/** The tabs that the session has been in, the latest last. */
const visits: string[] = []

working.subscribe(() => (userActedLast = true))
on('run', () => (userActedLast = false))
tabs.subscribe(() => {
  const [before, now] = [known, (known = tabs.value)]
  const current = now.find((tab) => tab.current)
  if (current && current.id !== visits.at(-1)) visits.push(current.id)
  if (!userActedLast || !before.some((tab) => tab.current)) return
  const opened = now.findLast(({ id }) => !before.some((tab) => tab.id === id))
  const back = current ? undefined : (visits.findLast((id) => now.some((tab) => tab.id === id)) ?? now[0]?.id)
  const tab = opened && !opened.current ? opened.id : back
  if (tab) act({ verb: 'switch tab', tab })
})
