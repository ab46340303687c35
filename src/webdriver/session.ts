// An open WebDriver session, as all of Trellis uses it. It loads in a fraction of the time that WebdriverIO takes.
import { EventEmitter } from 'node:events'
import type { Browser } from 'webdriverio'
import { clearTimeout, setTimeout } from '../core/clock'
import type { Capabilities } from '../suite/model'
import { type Command, type CommandName, commandOf, commands } from './commands'
import { type Reply, send } from './transport'

/** All that a process needs to use an open session. */
export interface SessionAddress {
  readonly server: string
  readonly id: string
  /** What the server answered with. */
  readonly capabilities: Capabilities
  readonly requested: Capabilities
}

export interface SessionOptions {
  /** For each request, in milliseconds. */
  readonly deadline?: number
  /** May throw to keep a request from being sent. */
  beforeRequest?(): void
}

export interface CommandResult extends Command {
  readonly result: { readonly value?: unknown; readonly error?: unknown }
}

/** The commands have WebdriverIO's signatures, answers and errors. */
export type Driver = Session & Pick<Browser, CommandName>

export function attachSession(address: SessionAddress, options: SessionOptions = {}): Driver {
  const session = new Session(address, options)
  const methods = (Object.keys(commands) as CommandName[]).map((name) => [
    name,
    (...args: unknown[]) => session.send(commandOf(name, args)),
  ])
  return Object.assign(session, Object.fromEntries(methods) as Pick<Browser, CommandName>)
}

/** Its events also tell of the commands that the suite's code sends through `this.driver`. */
export class Session extends EventEmitter<{ command: [Command]; result: [CommandResult] }> {
  readonly capabilities: Browser['capabilities']
  readonly deadline: number
  /** Its driver is stuck in a command, behind which every later one would wait. */
  isStuck = false
  private readonly parts = new Map<unknown, unknown>()

  constructor(
    readonly address: SessionAddress,
    private readonly options: SessionOptions,
  ) {
    super()
    this.setMaxListeners(0)
    this.capabilities = address.capabilities
    this.deadline = options.deadline ?? 120_000
  }

  /** Throws if no request may be sent now, on this channel or any other. */
  beforeRequest(): void {
    this.options.beforeRequest?.()
  }

  /** The session's one object of that class, which lasts from scenario to scenario. `make` gives the first. */
  part<Part>(kind: abstract new (...args: never[]) => Part, make?: () => Part): Part | undefined {
    if (make && !this.parts.has(kind)) this.parts.set(kind, make())
    return this.parts.get(kind) as Part | undefined
  }

  async send(command: Command): Promise<unknown> {
    this.emit('command', command)
    let result: CommandResult['result']
    try {
      this.beforeRequest()
      result = judged(await this.request(command))
    } catch (error) {
      this.emit('result', { ...command, result: { error } })
      throw error
    }
    this.emit('result', { ...command, result })
    return result.value
  }

  private async request({ method, endpoint, body }: Command): Promise<Reply> {
    const { server, id } = this.address
    if (this.isStuck) throw failure('Request timed out!')
    const late = new AbortController()
    const timer = setTimeout(() => late.abort(), this.deadline)
    const path = endpoint.replace(':sessionId', encodeURIComponent(id))
    try {
      return await send(server, { method, path, body: method === 'POST' ? body : undefined, signal: late.signal })
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException
      throw failure(late.signal.aborted ? 'Request timed out!' : `Request failed with error code ${code ?? message}`)
    } finally {
      clearTimeout(timer)
    }
  }
}

interface Answer {
  readonly status?: number
  readonly value?: { error?: string; message?: string; stacktrace?: string; stackTrace?: string } | null
}

function judged({ status, said }: Reply): Answer {
  let answer: Answer
  try {
    answer = (JSON.parse(said || '{}') as Answer | null) ?? {}
  } catch {
    throw failure(`Could not parse response body: "${said}"`)
  }
  const { error, message, stacktrace, stackTrace } = answer.value ?? {}
  // WebdriverIO hands this one error back as an answer.
  if (answer.status === 7 || (status === 404 && error === 'no such element')) return answer
  if (answer.value !== undefined && !answer.status && !(error ?? stacktrace ?? stackTrace)) return answer
  throw failure(message || error || 'unknown error', error)
}

/** In WebdriverIO's form, so that both are classified in one place. */
function failure(message: string, name = 'Error'): Error {
  return Object.assign(new Error(`WebDriverError: ${message}`), { name })
}
