// `trellis-bdd/register`, for the `requireModule` list of cucumber.js: the built-in steps, sessions and TypeScript.
import { giveWayToStatusLine, statusLineVariable } from './report/terminal/status-line'
import { compileTypeScript, resolveToThisCopy } from './run/compiler'

if (process.env[statusLineVariable]) giveWayToStatusLine()
resolveToThisCopy()
compileTypeScript()
// Only now does an import of Cucumber give the copy that is running.
const { joinCucumber } = module.require('./run/support') as typeof import('./run/support')
joinCucumber()
