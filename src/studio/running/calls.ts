// Answers the page's calls about runs.
import type { RunCalls } from './protocol'
import type { Runs } from './runs'

export function runCalls(runs: Runs): RunCalls {
  const { archive } = runs
  return {
    start: (...order) => runs.start(...order),
    stop: () => runs.stop(),
    latest: () => runs.latest,
    past: () => archive.list(),
    open: (id) => (runs.latest?.id === id ? runs.latest : archive.read(id)),
    sources: (id) => (runs.latest?.id === id ? runs.sources() : archive.sources(id)),
    screen: async (id, number) => `data:image/png;base64,${(await archive.screen(id, number)).toString('base64')}`,
  }
}
