// Joins Trellis to a run of plain `cucumber-js`, which editors start.
import { StepIsOver } from '../page/activity'
import { internal } from './internals'
import { OwnSupport, type ScenarioHost } from './own-support'

/** From now on `joinPlainCucumber` does nothing, since Trellis itself loads the suite's code in this process. */
export function leavePlainCucumber(): void {
  isPlain = false
}

/** Cucumber's own runtime takes its library straight from the builder, so here that one object is wrapped. */
export function joinPlainCucumber(makeHost: () => ScenarioHost): void {
  if (!isPlain) return
  const builder = internal('support_code_library_builder/index').default
  const [reset, finalize] = [builder.reset.bind(builder), builder.finalize.bind(builder)]
  let ownSupport: OwnSupport | undefined
  const define = (): void => (ownSupport = new OwnSupport(makeHost())).define(builder)
  builder.reset = (...args) => {
    reset(...args)
    define()
  }
  builder.finalize = (...args) => {
    const library = ownSupport?.adapt(finalize(...args), builder) ?? finalize(...args)
    ownSupport?.addSteps()
    return library
  }
  // Usually Cucumber is loading support code at this very moment.
  if ((builder as unknown as { status: string }).status === 'OPEN') define()
  process.on('unhandledRejection', (reason) => {
    if (!(reason instanceof StepIsOver)) throw reason
  })
}

let isPlain = true
