// Puts Studio together, and takes it apart again.
import { join } from 'node:path'
import { WarmLab } from '../run/warm/warm-lab'
import { keepSecretVariables } from '../suite/secret-sources'
import { deviceCalls } from './device/calls'
import { Hold } from './device/hold'
import { fileCalls } from './files/calls'
import { FileStore } from './files/store'
import { inspectingCalls } from './inspecting/calls'
import type { Emit } from './protocol'
import { recordingCalls } from './recording/calls'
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
  keepSecretVariables(root)
  const server = new StudioServer()
  const emit: Emit = (name, detail) => server.emit(name, detail)
  const lab = new WarmLab({ root, headed, program: join(__dirname, 'running', 'runner.js') })
  const secrets = new TypedSecrets(() => lab.environment())
  const files = new FileStore(root)
  const hold = new Hold({ root, lab, secrets, files, emit })
  const services: Services = { root, files, hold, secrets, emit }
  if (options.profile !== undefined) await hold.choose(options.profile)

  const url = await server.listen(options.port, {
    files: fileCalls(services),
    device: deviceCalls(services),
    inspecting: inspectingCalls(services),
    recording: recordingCalls(services),
  })
  if (options.profile !== undefined) void hold.connect()
  return {
    url,
    async close() {
      server.close()
      files.close()
      await hold.close()
      await lab.close()
    },
  }
}
