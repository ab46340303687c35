// Has a worker load the suite's code, while this process reads the rest of the suite.
import type { CucumberOptions } from '../../cucumber/configuration'
import { keepSecretVariables } from '../../suite/secret-sources'
import { loadVariables } from '../variables'
import type { LoadedCode } from './protocol'
import type { WorkerProcess } from './worker-process'

export function loadCodeIn(worker: WorkerProcess, { file, profiles, provided }: CucumberOptions): Promise<LoadedCode> {
  const { root } = worker.options
  keepSecretVariables(root)
  loadVariables(root)
  const code = worker.load({ file, profiles, provided }, { ...process.env })
  // Its mistakes are for whoever waits for it, later.
  code.catch(() => undefined)
  return code
}
