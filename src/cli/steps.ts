// `trellis steps`
import { exitCodes } from '../core/exit-codes'
import { printable } from '../core/mistake'
import { describeStep, stepsMentioning } from '../run/step-catalogue'
import { WorkerProcess } from '../run/workers/worker-process'
import type { Arguments } from './flags/arguments'

export async function command({ positionals, given }: Arguments): Promise<number> {
  const isJson = given.has('json')
  // What the suite's code prints as it loads would spoil the JSON.
  const onOutput = isJson ? (text: string) => void process.stderr.write(text) : undefined
  const worker = new WorkerProcess({ root: process.cwd(), onOutput })
  const steps = await stepsMentioning(positionals.join(' '), worker).finally(() => worker.close())
  console.log(isJson ? JSON.stringify({ version: 1, steps }, null, 2) : printable(steps.map(describeStep).join('\n')))
  return exitCodes.passed
}
