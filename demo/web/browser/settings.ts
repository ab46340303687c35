/** The settings screen. */
import { element } from './element'
import { learner, remember } from './learner'

export function settings(): void {
  const displayName = element('#display-name', HTMLInputElement)
  const reminder = element('#daily-reminder', HTMLInputElement)
  displayName.value = learner().displayName
  reminder.checked = learner().reminder

  reminder.addEventListener('change', () => remember({ reminder: reminder.checked }))
  element('form', HTMLFormElement).addEventListener('submit', (event) => {
    event.preventDefault()
    remember({ displayName: displayName.value })
    toast('Saved')
  })
  element('#log-out', HTMLButtonElement).addEventListener('click', async () => {
    await fetch('/api/logout', { method: 'POST' })
    location.assign('/')
  })
}

let toastTimer: number | undefined

function toast(message: string): void {
  const status = element('[role=status]', HTMLElement)
  status.textContent = message
  clearTimeout(toastTimer)
  toastTimer = window.setTimeout(() => status.replaceChildren(), 2000)
}
