// The commands of `trellis`: what the help says of each, and the file that carries it out.
import { alarmFlags, watchAppFlags } from './flags/alarm'
import {
  checkFlags,
  devicesFlags,
  doctorFlags,
  initFlags,
  mcpFlags,
  noFlags,
  repairFlags,
  reportFlags,
  runFlags,
  stepsFlags,
} from './flags/table'
import { gridFlags } from './flags/grid'
import { studioFlags } from './flags/studio'
import type { Arguments } from './flags/arguments'
import type { Manual } from './help'

interface Command extends Manual {
  load(): Promise<{ command(args: Arguments): Promise<number> }>
}

export const commands = new Map<string, Command>([
  [
    'run',
    {
      takes: '[FILE[:LINE] | FOLDER]…',
      job: 'Run scenarios on each of their platforms.',
      flags: runFlags,
      examples: [
        ['', 'every scenario, on each of its platforms'],
        ['--tags "@android and @smoke"', 'the smoke scenarios, on Android alone'],
        ['features/login.feature:12 --on web --headed', 'one scenario, in a browser that you can see'],
        ['--profile nightly --report', 'a tier of cucumber.js, and then the Allure report'],
      ],
      load: () => import('./run.js'),
    },
  ],
  [
    'check',
    {
      takes: '[FILE[:LINE] | FOLDER]…',
      job: 'Find every mistake that needs no device.',
      flags: checkFlags,
      examples: [
        ['', 'the whole suite'],
        ['features/login.feature --on ios', 'one file, as it would run on profiles/ios.yaml'],
        ['--json', 'for another program to read'],
      ],
      load: () => import('./check.js'),
    },
  ],
  [
    'report',
    {
      takes: '[FOLDER]…',
      job: 'Build the Allure report; several folders are merged.',
      flags: reportFlags,
      examples: [
        ['--open', 'the last run, in your browser'],
        ['shard-1 shard-2', 'the results of two jobs, as one report'],
      ],
      load: () => import('./report.js'),
    },
  ],
  [
    'alarm',
    {
      takes: '[FOLDER]…',
      job: 'Send the alarms of trellis.yaml for the last or the merged result.',
      flags: alarmFlags,
      examples: [
        ['--test', 'a test message from each alarm'],
        ['shard-1 shard-2 --profile nightly', 'after "trellis report" has merged them; one with no result is named'],
      ],
      load: () => import('./alarm.js'),
    },
  ],
  [
    'watch-app',
    {
      takes: '[FOLDER | URL]',
      job: 'Install and test each new build of a phone app, and send the report.',
      flags: watchAppFlags,
      examples: [
        ['builds --profile smoke', 'the smoke tier, on each new APK or IPA in builds/'],
        ['--once', 'one look at what "watch:" in trellis.yaml names, for cron'],
      ],
      load: () => import('./watch-app.js'),
    },
  ],
  [
    'studio',
    {
      takes: '',
      job: 'Write, inspect, record and run scenarios in your browser.',
      flags: studioFlags,
      examples: [
        ['', 'the suite in this folder'],
        ['--on android', 'and start the device of profiles/android.yaml at once'],
      ],
      load: () => import('./studio.js'),
    },
  ],
  [
    'repair',
    {
      takes: '',
      job: "Mend the last run's stale locators, and prove each by a rerun.",
      flags: repairFlags,
      examples: [
        ['', 'print the changes as a diff'],
        ['--write', 'and apply them'],
      ],
      load: () => import('./repair.js'),
    },
  ],
  [
    'mcp',
    {
      takes: '',
      job: 'Serve the suite to a coding agent, by the Model Context Protocol on stdio.',
      flags: mcpFlags,
      examples: [['--on android', "as the command in an agent's list of servers"]],
      load: () => import('./mcp.js'),
    },
  ],
  [
    'steps',
    {
      takes: '[WORD]',
      job: "List the built-in steps and the suite's own.",
      flags: stepsFlags,
      examples: [
        ['text', 'those that mention "text"'],
        ['--json', 'for another program to read'],
      ],
      load: () => import('./steps.js'),
    },
  ],
  [
    'init',
    {
      takes: '[FOLDER]',
      job: 'Start a suite: the example, or one for your own app. It overwrites nothing.',
      flags: initFlags,
      examples: [
        ['', 'the example suite, with its demo app'],
        ['--web http://localhost:3000', 'a suite for your web app'],
        ['e2e --android app.apk --ios App.app', 'one suite for both phone apps, in the folder e2e'],
        ['--from wdio.conf.ts', 'run a WebdriverIO suite as it stands'],
      ],
      load: () => import('./init.js'),
    },
  ],
  [
    'grid',
    {
      takes: '',
      job: "Start a Selenium Grid that offers this machine's browsers and phones.",
      flags: gridFlags,
      examples: [
        ['', 'a hub, and a node for each profile that is named after a platform'],
        ['--on pixels --print', 'the TOML for profiles/pixels.yaml, to use on another machine'],
      ],
      load: () => import('./grid.js'),
    },
  ],
  [
    'doctor',
    {
      takes: '',
      job: "Test this machine for what the suite's profiles need.",
      flags: doctorFlags,
      examples: [
        ['', 'the profiles that are named after a platform'],
        ['--on pixel', 'profiles/pixel.yaml alone'],
      ],
      load: () => import('./doctor.js'),
    },
  ],
  [
    'devices',
    {
      takes: '',
      job: 'List the phones on this machine, and who holds them.',
      flags: devicesFlags,
      examples: [
        ['', 'all that adb and Xcode know'],
        ['--on pixel', 'those of profiles/pixel.yaml'],
      ],
      load: () => import('./devices.js'),
    },
  ],
  [
    'types',
    {
      takes: '',
      job: 'Write the types from which an editor completes pages, elements and methods.',
      flags: noFlags,
      examples: [['', 'after an edit in locators/; run and check do it too']],
      load: () => import('./types.js'),
    },
  ],
  [
    'generate',
    {
      takes: 'page NAME…',
      job: "Write a page's classes from its locators, overwriting nothing.",
      flags: noFlags,
      examples: [
        ['page login', 'pages/shared/login.ts, and a class for each platform that differs'],
        ['page cart checkout', 'two pages at once'],
      ],
      load: () => import('./generate.js'),
    },
  ],
])
