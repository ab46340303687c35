// Readies a person's session for what their scenario will ask about.
import { StepFailure } from '../../core/failure'
import type { Preparation } from '../../suite/model'
import { use } from '../abilities'
import type { ScenarioContext } from '../context'

export function requirePrepared({ backEnd }: ScenarioContext, preparation: Preparation, what: string): void {
  if (backEnd.prepared.includes(preparation)) return
  const remedy =
    "Trellis keeps them only if it sees this check before the scenario runs. Make it a step, or call it directly from a step's code."
  throw new StepFailure(`${what} have not been kept from the start.\n${remedy}`, { code: 'misuse' })
}

export async function prepareBrowser(context: ScenarioContext): Promise<void> {
  for (const each of ['pageErrors', 'downloads', 'setTime'] as const)
    if (context.backEnd.prepared.includes(each)) await use(context, each)
}
