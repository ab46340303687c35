// Puts Studio together, and takes it apart again.
import { StepIsOver } from '../page/activity'
import { concealOutput } from '../secrets/output'
import { WarmPool } from '../run/warm-pool'
import { deviceCalls } from './device/calls'
import { Hold } from './device/hold'
import { editingCalls } from './editing/calls'
import { Checker } from './editing/checker'
import { fileCalls } from './files/calls'
import { Changes } from './files/changes'
import { FileStore } from './files/store'
import { inspectingCalls } from './inspecting/calls'
import type { Emit } from './protocol'
import { recordingCalls } from './recording/calls'
import { runCalls } from './running/calls'
import { Runs } from './running/runs'
import { StudioServer } from './server/server'
import type { Services } from './services'
import { TypedSecrets } from './typed-secrets'

export interface StudioOptions {
  readonly root: string
  readonly port?: number
  /** One to connect to at once. */
  readonly profile?: string
  readonly headed: boolean
}

export async function startStudio(options: StudioOptions): Promise<{ url: string; close(): Promise<void> }> {
  const { root, headed } = options
  concealOutput()
  // A stopped step may still stumble, and no slip is worth the user's sessions.
  process.on('unhandledRejection', (reason) => reason instanceof StepIsOver || console.error(reason))
  const server = new StudioServer()
  const emit: Emit = (name, detail) => server.emit(name, detail)
  const sessionPool: WarmPool = new WarmPool({ root, headed, onOutput: (text) => runs.print(text) })
  const secrets = new TypedSecrets(() => sessionPool.environment())
  const files = new FileStore(root)
  const hold = new Hold({ root, sessionPool, secrets, files, emit })
  const services: Services = { root, files, changes: new Changes(files), hold, secrets, emit }
  const checker = new Checker(services)
  const runs = new Runs(services, sessionPool, checker)
  const close = async (): Promise<void> => {
    server.close()
    files.close()
    await Promise.all([checker.close(), runs.close().then(() => hold.release())])
    await sessionPool.close()
  }
  const calls = {
    files: fileCalls(services),
    editing: editingCalls(services, checker),
    runs: runCalls(runs),
    device: deviceCalls(services),
    inspecting: inspectingCalls(services),
    recording: recordingCalls(services),
  }
  if (options.profile !== undefined) await hold.choose(options.profile)
  const url = await server.listen(options.port, calls, (...address) => runs.archive.report(...address))
  if (options.profile !== undefined) void hold.connect()
  return { url, close }
}
