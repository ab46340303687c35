// `trellis-bdd/register`, for the `requireModule` list of cucumber.js: the built-in steps, sessions and TypeScript.
import { compileTypeScript, resolveToThisCopy } from './run/compiler'
import { joinCucumber } from './run/support'

resolveToThisCopy()
compileTypeScript()
joinCucumber()
