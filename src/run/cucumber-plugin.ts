// The Cucumber plugin that puts Trellis's planned pickles in the place of those that Cucumber would read.
import type { IFilterablePickle, Plugin } from '@cucumber/cucumber/api'

export interface PlanOptions {
  readonly placeholder: string
  readonly pickles: readonly IFilterablePickle[]
}

const plugin: Plugin<PlanOptions> = {
  type: 'plugin',
  optionsKey: 'trellis',
  coordinator({ on, transform, options }) {
    // Cucumber asks its plugins for pickles only if it has a file to read.
    on('paths:resolve', ({ sourcePaths }) => void (sourcePaths as string[]).splice(0, Infinity, options.placeholder))
    transform('pickles:filter', () => options.pickles)
  },
}

export default plugin
