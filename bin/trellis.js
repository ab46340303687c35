#!/usr/bin/env node
// The `trellis` program.
require('../dist/cli/main').main(process.argv.slice(2))
