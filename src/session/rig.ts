// What one profile needs running: its `start:` programs and its WebDriver server.
import { join } from 'node:path'
import type { Profile, Program } from '../suite/model'
import { withPorts } from '../suite/profiles'
import { type Child, type ChildOptions, startChild } from './child'
import { EnvironmentError } from './errors'
import type { Launch } from './launch'
import { isOnThisMachine } from '../suite/loopback'
import { freePort } from './ports'
import { probe, startFailure, untilReady, withoutCredentials } from './readiness'

export interface Running {
  /** With its `${port.NAME}` variables filled in. */
  readonly profile: Profile
  readonly server: string
}

export class Rig {
  readonly running: Promise<Running>
  private readonly awaited: string[] = []
  private readonly children: Child[] = []
  private readonly faults: EnvironmentError[] = []
  private readonly furtherServers: Promise<string>[] = []
  private serverEnded = false
  private stopped = false

  /** `programs` is shared between rigs, so that a program which several profiles list runs once. */
  constructor(
    profile: Profile,
    private readonly launch: Launch,
    private readonly root: string,
    private readonly programs: Map<string, Promise<void>>,
  ) {
    this.running = this.start(profile)
    this.running.catch(() => undefined)
  }

  /** The server for one of the profile's seats. */
  async serverOf(seat: number): Promise<string> {
    const { profile, server } = await this.running
    if (seat === 0 || profile.server !== 'auto' || !this.launch.serverPerSession?.(profile)) return server
    return (this.furtherServers[seat] ??= this.startServer(profile))
  }

  /** What is still starting. */
  waitingFor(): string[] {
    return [...new Set(this.awaited)]
  }

  /** Counts `what` as still starting until `work` is over. */
  during<T>(what: string, work: Promise<T>): Promise<T> {
    this.awaited.push(what)
    return work.finally(() => this.awaited.splice(this.awaited.indexOf(what), 1))
  }

  /** Why the first of its `start:` programs that has failed did so. No scenario can have a verdict after that. */
  fault(): EnvironmentError | undefined {
    return this.faults[0]
  }

  /** Whether its programs and its servers are still running, or have ended well. */
  isSound(): boolean {
    return this.faults.length === 0 && !this.serverEnded
  }

  async stop(): Promise<void> {
    this.stopped = true
    await Promise.all(this.children.map((child) => child.stop()))
  }

  private async start(written: Profile): Promise<Running> {
    const ports = await Promise.all(written.ports.map(async (name) => [name, await freePort()] as const))
    const profile = withPorts(written, Object.fromEntries(ports))
    const programs = this.startPrograms(profile)
    // One of the programs may be the very server that the profile names.
    const server =
      profile.server === 'auto'
        ? this.startServer(profile)
        : programs.then(() => this.during(`the server of ${profile.name}`, reach(profile)))
    return { profile, server: (await Promise.all([server, programs]))[0] }
  }

  private async startPrograms(profile: Profile): Promise<void> {
    for (const program of profile.start) {
      const key = JSON.stringify([program.run, program.ready])
      if (!this.programs.has(key)) this.programs.set(key, this.startProgram(program, profile))
      await this.programs.get(key)
    }
  }

  private async startProgram({ run, ready, timeout, at }: Program, profile: Profile): Promise<void> {
    const what = `The program of ${at.file}:${at.line}`
    // What already answers there may be yesterday's build, and would be tested in place of this one.
    if (ready && typeof (await probe(ready, 1000)) === 'number') {
      throw new EnvironmentError(
        `${what} was not started, because something else already answers at ${withoutCredentials(ready)}.\n` +
          'Stop that, or remove the "start:" entry to test against it, or use a ${port.NAME} variable for a free port.',
      )
    }
    const child = this.spawn({ command: run, cwd: this.root }, profile, 'start')
    void child.succeeded.then(
      (succeeded) => succeeded || this.faults.push(startFailure(child, `${what} ${child.ending}.`)),
    )
    if (ready) await this.during(`the program of ${at.file}:${at.line}`, untilReady(child, what, ready, timeout))
  }

  private async startServer(profile: Profile): Promise<string> {
    const port = await freePort()
    const { name, ...command } = this.launch.server(port, profile, this.root)
    const url = `http://127.0.0.1:${port}/`
    const child = this.spawn(command, profile, name.toLowerCase())
    void child.succeeded.then(() => (this.serverEnded = true))
    await this.during(name, untilReady(child, name, `${url}status`, 120_000))
    return url
  }

  private spawn(options: ChildOptions, profile: Profile, logName: string): Child {
    if (this.stopped) throw new EnvironmentError('The run is ending.')
    const log = join(this.root, 'reports', 'logs', `${profile.name}-${logName}.log`)
    const child = startChild({ ...options, env: profile.env, log })
    this.children.push(child)
    return child
  }
}

async function reach({ server, at }: Profile): Promise<string> {
  // Behind a proxy only the client itself can tell.
  if ((process.env.HTTPS_PROXY ?? process.env.HTTP_PROXY) && !isOnThisMachine(server)) return server
  const answer = await probe(`${server.replace(/\/$/, '')}/status`, 5000)
  if (typeof answer === 'number') return server
  const { file, line } = at.server ?? at.platform
  throw new EnvironmentError(
    `No server answers at ${withoutCredentials(server)} (${answer}).\nStart it, or correct "server:" in ${file}:${line}. With "server: auto" Trellis starts its own.`,
  )
}
