// What one profile needs running: its `start:` programs and its WebDriver server.
import { join } from 'node:path'
import { clearInterval, setInterval, sleep } from '../core/clock'
import type { Profile, Program } from '../suite/model'
import { withPorts } from '../suite/profiles/read'
import { reportsFolder } from '../system/reports-folder'
import { type Child, type ChildOptions, startChild } from '../system/child'
import { EnvironmentError } from '../core/failure'
import type { Launch } from './launch'
import { freePort } from '../system/ports'
import { probe, probeServer, startFailure, untilReady, withoutCredentials } from './readiness'

export interface Server {
  /** Or a cloud's name. */
  readonly url: string
  /** Only one of our own is known to. */
  hasEnded(): boolean
}

/** So that a program which several profiles list runs once, and `${port.shared.NAME}` is one number in all. */
export interface SharedByProfiles {
  readonly programs: Map<string, Promise<void>>
  readonly ports: Map<string, Promise<number>>
}

export class ProfileServers {
  private readonly ports: Promise<Record<string, number>>
  private readonly profile: Promise<Profile>
  private readonly awaited: string[] = []
  private readonly children: Child[] = []
  private readonly faults: EnvironmentError[] = []
  private readonly servers: Promise<OwnServer>[] = []
  private programsReady?: Promise<void>
  private serverProgram?: Promise<string | undefined>
  private reached?: Promise<Server>
  private restarts = 0
  private stopped = false

  constructor(
    written: Profile,
    private readonly launch: Launch,
    private readonly root: string,
    private readonly shared: SharedByProfiles,
    private readonly tell: (news: string) => void,
  ) {
    const portOf = (name: string): Promise<number> => {
      const port = shared.ports.get(name) ?? freePort()
      if (name.startsWith('shared.')) shared.ports.set(name, port)
      return port
    }
    const ports = Promise.all(written.ports.map(async (name) => [name, await portOf(name)] as const))
    this.ports = ports.then((pairs) => Object.fromEntries(pairs))
    this.profile = this.fillPorts(written)
  }

  startPrograms(): Promise<void> {
    return (this.programsReady ??= this.profile.then((profile) => this.startInOrder(profile)))
  }

  /** For its own profile, or for one that stands for a device of it. */
  async fillPorts(written: Profile): Promise<Profile> {
    return withPorts(written, await this.ports)
  }

  /** The server for one of the profile's slots. Our own is started anew if it has died, or if `suspect` and it hangs. */
  async serverOf(slot: number, suspect = false): Promise<Server> {
    const profile = await this.profile
    // One of the programs may be the very server that the profile names.
    if (profile.server !== 'auto')
      return (this.reached ??= this.startPrograms().then(() =>
        this.during(`the server of ${profile.name}`, reach(profile)),
      ))
    const index = this.launch.serverPerSession?.(profile) ? slot : 0
    const starting = (this.servers[index] ??= this.startServer(profile))
    const [server] = await Promise.all([starting, this.startPrograms()])
    const hangs = suspect && typeof (await probe(`${server.url}status`, hangingTime)) !== 'number'
    if (!hangs && !server.hasEnded()) return server
    if (this.servers[index] === starting) this.servers[index] = this.restartServer(server, profile)
    return this.servers[index]
  }

  /** An opening may take minutes, so a server of our own is asked from time to time whether it is slow or hangs. */
  whileOpening<T>(profile: Profile, slot: number, opening: Promise<T>): Promise<T> {
    const check = (): void => void (this.stopped || this.serverOf(slot, true).catch(() => undefined))
    // One that serves a single session may well answer nothing else meanwhile.
    const timer = this.launch.serverPerSession?.(profile) ? undefined : setInterval(check, profile.requestTimeout)
    timer?.unref()
    return this.during(`a session on ${profile.name}`, opening).finally(() => clearInterval(timer))
  }

  /** A scenario has had its verdict, so the server is worth starting again. */
  noteWork(): void {
    this.restarts = 0
  }

  /** What is still starting. */
  waitingFor(): string[] {
    return [...new Set(this.awaited)]
  }

  /** Counts `what` as still starting until `work` is over. */
  private during<T>(what: string, work: Promise<T>): Promise<T> {
    this.awaited.push(what)
    return work.finally(() => this.awaited.splice(this.awaited.indexOf(what), 1))
  }

  /** Why the first of its `start:` programs that has failed did so. No scenario can have a verdict after that. */
  fault(): EnvironmentError | undefined {
    return this.faults[0]
  }

  async stop(): Promise<void> {
    this.stopped = true
    await Promise.all(this.children.map((child) => child.stop()))
  }

  private async startInOrder(profile: Profile): Promise<void> {
    const { programs } = this.shared
    for (const program of profile.start) {
      const key = JSON.stringify([program.run, program.ready])
      if (!programs.has(key)) programs.set(key, this.startProgram(program, profile))
      await programs.get(key)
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

  private async startServer(profile: Profile): Promise<OwnServer> {
    const program = await (this.serverProgram ??= this.launch.serverProgram?.(profile, this.root, this.tell))
    const port = await freePort()
    const { name, ...command } = this.launch.server(port, profile, this.root, program)
    const url = `http://127.0.0.1:${port}/`
    const child = this.spawn(command, profile, name.toLowerCase())
    await this.during(name, untilReady(child, name, `${url}status`, 120_000))
    return { url, name, child, hasEnded: () => child.ending !== undefined }
  }

  private async restartServer({ name, child }: OwnServer, profile: Profile): Promise<OwnServer> {
    // A process that dies drops its connections before the system reports its end.
    await Promise.race([child.succeeded, sleep(dyingTime, undefined, { ref: false })])
    const cause = `${name} of ${profile.name} ${child.ending ?? 'has stopped answering'}`
    if (this.restarts >= mostRestarts)
      throw startFailure(
        child,
        `${cause}, and has been started ${mostRestarts} times since a scenario last had a verdict.`,
      )
    this.restarts++
    this.tell(`${cause}. It is being started again.`)
    // What it has started, such as a browser, would outlive it.
    await child.stop()
    return this.startServer(profile).catch(() => this.startServer(profile))
  }

  private spawn(options: ChildOptions, profile: Profile, logName: string): Child {
    if (this.stopped) throw new EnvironmentError('The run is ending.')
    const log = join(reportsFolder(this.root), 'logs', `${profile.name}-${logName}.log`)
    const child = startChild({ ...options, env: { ...options.env, ...profile.env }, log })
    this.children.push(child)
    return child
  }
}

interface OwnServer extends Server {
  readonly name: string
  readonly child: Child
}

const mostRestarts = 10
/** Long, since a restart ends the sessions of all the other slots, and a busy machine is slow too. */
const hangingTime = 10_000
const dyingTime = 2000

async function reach({ server, cloud, at }: Profile): Promise<Server> {
  const reached = { url: server, hasEnded: () => false }
  if (cloud) return reached
  const answer = await probeServer(server, 5000)
  if (typeof answer === 'number') return reached
  const { file, line } = at.server ?? at.platform
  throw new EnvironmentError(
    `No server answers at ${withoutCredentials(server)} (${answer}).\nStart it, or correct "server:" in ${file}:${line}. With "server: auto" Trellis starts its own.`,
  )
}
