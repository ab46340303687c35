// What must outlast a scenario's process: its clean-ups, and the states that `I have done` keeps for the run.
import type { ApiCall } from './sending'

export interface CleanUpResult {
  readonly title: string
  readonly transcript?: string
  readonly failure?: string
}

/** As one scenario sees it. */
export interface RunStore {
  addCleanUp(call: ApiCall): Promise<void>
  /** The last first. One that fails does not keep the others from being sent. */
  cleanUp(): Promise<CleanUpResult[]>
  stateFor(key: string): Promise<string | undefined>
  keepState(key: string, state: string): Promise<void>
}

export class LocalRunStore implements RunStore {
  private readonly calls: ApiCall[] = []
  private sending: Promise<CleanUpResult[]> = Promise.resolve([])

  /** `states` may be shared with the stores of other workers. They are never written to a file. */
  constructor(private readonly states = new Map<string, string>()) {}

  addCleanUp(call: ApiCall): Promise<void> {
    return Promise.resolve(void this.calls.push(call))
  }

  cleanUp(): Promise<CleanUpResult[]> {
    return (this.sending = this.sending.then(async () => {
      const results: CleanUpResult[] = []
      for (let call; (call = this.calls.pop());) results.push(await sendCleanUp(call))
      return results
    }))
  }

  stateFor(key: string): Promise<string | undefined> {
    const state = this.states.get(key)
    // Those that were used last are the last to be dropped.
    return state === undefined ? Promise.resolve(state) : this.keepState(key, state).then(() => state)
  }

  keepState(key: string, state: string): Promise<void> {
    const { states } = this
    states.delete(key)
    let size = [...states.set(key, state).values()].reduce((sum, { length }) => sum + length, 0)
    for (const [oldest, { length }] of states) if (size > mostCharacters && states.delete(oldest)) size -= length
    return Promise.resolve()
  }
}

const mostCharacters = 100 * 2 ** 20

async function sendCleanUp(call: ApiCall): Promise<CleanUpResult> {
  const [{ send }, { excerptOf, titleOf, transcriptOf }] = [await import('./sending.js'), await import('./messages.js')]
  const title = titleOf(call)
  try {
    const { request, response } = await send(call)
    // The scenario may have deleted it itself.
    const isDone = response.status < 400 || (call.method === 'DELETE' && [404, 410].includes(response.status))
    const failure = isDone
      ? undefined
      : `The clean-up ${title} got the status ${response.status}: ${excerptOf(response)}`
    return { title, transcript: transcriptOf(request, response), failure }
  } catch (error) {
    return { title, failure: `The clean-up ${title} failed. ${(error as Error).message}` }
  }
}
