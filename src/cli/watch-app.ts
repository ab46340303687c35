// `trellis watch-app`
import { resolve } from 'node:path'
import { sleep } from '../core/clock'
import { whyHeld } from '../report/alarms/arming'
import { exitCodes } from '../core/exit-codes'
import { onInterrupt } from '../run/signals'
import { loadVariables } from '../run/variables'
import { formatDuration, parseDuration } from '../core/durations'
import { type Mistake, printable, SuiteError } from '../core/mistake'
import { keepSecretVariables } from '../suite/secret-sources'
import { conceal } from '../secrets/secrets'
import { readSettings, type WatchSettings } from '../suite/settings/read'
import { look } from '../tools/watch/look'
import { chosenProfiles } from '../tools/watch/profiles'
import { folderSource, type Source, urlSource } from '../tools/watch/sources'
import type { Watch } from '../tools/watch/trial'
import { circumstancesOf, sendAlarms } from './alarm'
import type { Arguments } from './flags/arguments'
import { printFindings } from './findings'

export async function command({ positionals, given }: Arguments): Promise<number> {
  const root = process.cwd()
  const { variables, mistakes } = loadVariables(root)
  const settings = readSettings(root, variables)
  keepSecretVariables(root)
  // What the command line names may be all that a variable was for.
  const lacking = positionals.length > 0 ? asWarnings(settings.watch.mistakes) : settings.watch.mistakes
  const wrong = [...mistakes, ...settings.mistakes, ...lacking]
  if (wrong.some(({ warning }) => !warning)) throw new SuiteError(...wrong)
  printFindings(wrong, process.stderr)
  const source = sourceOf(positionals, settings.watch, given.get('match')?.at(-1))
  const on = given.get('on')?.flatMap((names) => names.split(',')) ?? settings.watch.on
  const tier = given.get('profile')?.at(-1) ?? settings.watch.tier
  const every = intervalOf(given.get('every')?.at(-1)) ?? settings.watch.every ?? 60_000
  chosenProfiles(root, on)

  const circumstances = circumstancesOf(tier ? [tier] : [], true)
  const alarms = given.has('no-alarms') ? [] : settings.alarms
  const armed = alarms.filter((alarm) => whyHeld(alarm, circumstances) === undefined)
  const stopping = new AbortController()
  onInterrupt(() => {
    stopping.abort()
    say('Stopping.')
  })
  let [noted, notedBefore] = [new Set<string>(), new Set<string>()]
  const watch: Watch = {
    ...{ root, source, on, tier, say, signal: stopping.signal },
    flags: given.has('report') ? ['--report'] : [],
    note(line) {
      if (!notedBefore.has(line)) say(line)
      noted.add(line)
    },
    async report(news) {
      if (armed.length === 0 && !given.has('no-alarms'))
        say('No alarm will be sent: trellis.yaml has no alarm for this tier.')
      const selection = `watch ${on.join()} ${news.app?.id}`
      const states = await sendAlarms({ ...settings, alarms: armed }, news, circumstances, selection)
      return states.includes('sent') || !states.includes('failed')
    },
  }
  if (given.has('once')) return look(watch, given.has('again'))

  say(`Watching ${source.name} every ${formatDuration(every)}. Ctrl-C ends it.`)
  printFindings(asWarnings(armed.flatMap((alarm) => alarm.mistakes)), process.stderr)
  for (let again = given.has('again'); !stopping.signal.aborted; again = false) {
    await look(watch, again).catch((error: Error) => watch.note(error.message))
    ;[noted, notedBefore] = [new Set(), noted]
    await sleep(Math.max(every, 100), undefined, { signal: stopping.signal }).catch(() => undefined)
  }
  return exitCodes.interrupted
}

function sourceOf([given, extra]: readonly string[], settings: WatchSettings, match = settings.match): Source {
  const from = given ?? settings.from
  if (from === undefined || extra !== undefined)
    throw new SuiteError({
      cause: 'The watcher needs one folder or URL to watch.',
      remedy: 'Write "trellis watch-app builds", or put "watch: { from: builds }" in trellis.yaml.',
    })
  if (!from.includes('://')) {
    const [, folder, file] = /^(.*?)([^\\/]+\.(?:apk|ipa|zip))$/i.exec(from) ?? []
    return file ? folderSource(resolve(folder ?? ''), file) : folderSource(resolve(from), match)
  }
  if (!/^https?:/i.test(from) || !URL.canParse(from))
    throw new SuiteError({
      cause: 'The address to watch is not an http or https URL.',
      remedy: 'Write it in full, or name a folder.',
    })
  // The headers are the credentials of the server that trellis.yaml names.
  const isOwn =
    !settings.from || (URL.canParse(settings.from) && new URL(settings.from).origin === new URL(from).origin)
  return urlSource(from, isOwn ? settings.headers : {})
}

function intervalOf(written: string | undefined): number | undefined {
  const interval = written === undefined ? undefined : parseDuration(written)
  if (typeof interval === 'object') throw new SuiteError(interval)
  return interval
}

function asWarnings(mistakes: readonly Mistake[]): Mistake[] {
  return mistakes.map((each) => ({ ...each, warning: true }))
}

function say(line: string): void {
  console.log(printable(conceal(line)))
}
