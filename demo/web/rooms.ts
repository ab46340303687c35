/** Lingua's chat rooms, which the web app and the phone apps share. */

interface Message {
  from: string
  text: string
}

export class Rooms {
  readonly #messages = new Map<string, Message[]>()

  /** Gives the status and the body for a request to /api/rooms/NAME. */
  answer(method: string | undefined, name: string, body: string): [number, object] {
    if (method === 'DELETE') return this.#messages.delete(name) ? [200, {}] : [404, { error: 'There is no such room.' }]
    if (method === 'POST') {
      const { from, text } = JSON.parse(body) as Partial<Message>
      if (!from || !text) return [400, { error: 'A message needs "from" and "text".' }]
      this.#messages.set(name, [...(this.#messages.get(name) ?? []), { from, text }])
    }
    const messages = this.#messages.get(name) ?? []
    const last = messages.at(-1)
    return [method === 'POST' ? 201 : 200, { messages, latest: last ? `${last.from}: ${last.text}` : '' }]
  }
}
