/** The chat screen. */
import { element } from './element'
import { learner } from './learner'

interface Room {
  latest: string
  messages: { from: string; text: string }[]
}

export function chat(): void {
  const message = element('#message', HTMLInputElement)
  const room = element('#room', HTMLInputElement)
  const address = (): string => `/api/rooms/${encodeURIComponent(room.value)}`
  const read = async (): Promise<Room> => (await (await fetch(address())).json()) as Room
  const refresh = async (): Promise<unknown> =>
    room.value && (element('#latest', HTMLElement).textContent = (await read()).latest)

  const poll = (): void =>
    void refresh()
      .catch(() => undefined)
      .then(() => setTimeout(poll, 200))

  poll()
  setInterval(showDay, 1000)
  showDay()
  element('form', HTMLFormElement).addEventListener('submit', async (event) => {
    event.preventDefault()
    const body = JSON.stringify({ from: learner().displayName, text: message.value })
    const sent = await fetch(address(), {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    }).catch(() => undefined)
    element('[role=alert]', HTMLElement).hidden = sent?.ok ?? false
    if (sent?.ok) message.value = ''
  })
  element('#export', HTMLButtonElement).addEventListener('click', async () => {
    const text = (await read()).messages.map(({ from, text }) => `${from}: ${text}\n`).join('')
    Object.assign(document.createElement('a'), {
      href: URL.createObjectURL(new Blob([text])),
      download: `${room.value}.txt`,
    }).click()
  })
}

function showDay(): void {
  element('#today', HTMLElement).textContent = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })
}
