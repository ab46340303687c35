// `trellis-bdd/register`, for the `requireModule` list of cucumber.js: the built-in steps, sessions and TypeScript.
import { prepareForSuiteCode } from './cucumber/code/require-hooks'
import { joinPlainCucumber } from './cucumber/plain'

prepareForSuiteCode()
joinPlainCucumber(() => {
  const { Unplanned } = module.require('./run/unplanned') as typeof import('./run/unplanned')
  return new Unplanned(process.cwd())
})
