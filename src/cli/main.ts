// The `trellis` program: picks the command, and turns what it throws into words and an exit code.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { exitCodes } from '../run/exit-codes'
import { SuiteError } from '../suite/mistake'
import { didYouMean } from '../suite/spelling'
import { alarmFlags, watchAppFlags } from './alarm-flags'
import { type Arguments, readArguments } from './arguments'
import { exitAfter } from './exit'
import { checkFlags, doctorFlags, initFlags, noFlags, reportFlags, runFlags } from './flags'
import { commandHelp, type Manual, overview } from './help'
import { studioFlags } from './studio-flags'
import { withSwallowedFlags } from './swallowed-flags'

interface Command extends Manual {
  load(): Promise<{ command(args: Arguments): Promise<number> }>
}

const commands = new Map<string, Command>([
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
    'steps',
    {
      takes: '[WORD]',
      job: "List the built-in steps and the suite's own.",
      flags: noFlags,
      examples: [['text', 'those that mention "text"']],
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
      ],
      load: () => import('./init.js'),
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

export function main(args: readonly string[]): Promise<never> {
  return exitAfter(() => dispatch(args))
}

async function dispatch([name, ...rest]: readonly string[]): Promise<number> {
  if (name === '--version' || name === '-v') {
    console.log(
      (JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8')) as { version: string }).version,
    )
    return exitCodes.passed
  }
  if (name === 'help' && /^\w/.test(rest[0] ?? '') && rest[0] !== 'help')
    return dispatch([...rest.slice(0, 1), '--help'])
  if (name === undefined || /^(help|--help|-h)$/.test(name)) {
    console.log(overview(commands))
    return name === undefined ? exitCodes.wrong : exitCodes.passed
  }
  const command = commands.get(name)
  if (!command)
    throw new SuiteError({
      cause: `There is no command "${name}".`,
      remedy: didYouMean(name, commands.keys(), 'The commands are'),
    })
  const args = readArguments(rest, command.flags)
  if (!args.given.has('help')) return (await command.load()).command(withSwallowedFlags(args, command.flags))
  console.log(commandHelp(name, command))
  return exitCodes.passed
}
