// npm's `prepare`: builds what is out of date after `npm install`, before `npm pack`, and for an install from git.
import { insideSetUp } from './setup/packages.mjs'
import { compile } from './setup/set-up.mjs'

// Set-up holds the lock while it runs npm, and builds next in any case.
if (!process.env[insideSetUp]) await compile()
