// A trace's page: the timeline, the screens of the chosen row, and what is known about that row.
import { useMemo, useState } from 'preact/hooks'
import { type Entry, screensOf, type Trace } from '../../core/trace'
import { Empty, Tabs } from '../../studio/page/kit/controls'
import { StatusIcon } from '../../studio/page/results/status'
import { Screen } from './screen'
import { type Row, rowsOf, Timeline } from './timeline'

export function Viewer({ trace }: { trace: Trace }) {
  const rows = useMemo(() => rowsOf(trace.steps), [trace])
  const failing = rows.find(({ entry }) => entry.status === 'failed' || entry.status === 'broken')
  const [chosen, choose] = useState(failing ? rows.indexOf(failing) : 0)
  const [wanted, setSide] = useState<'before' | 'after' | 'passed'>('after')
  const [tab, setTab] = useState<'details' | 'log' | 'requests'>('details')
  const [typed, setTyped] = useState('')
  const [[pointed, ...locators], onPoint] = useState<readonly string[]>([])
  const row = rows[chosen]
  if (!row) return <Empty title="This scenario has no steps." />

  const { passed } = trace
  const twin = row.step === failing?.step ? passed?.steps[row.step] : undefined
  const side = wanted === 'passed' && !twin ? 'after' : wanted
  const sides = { before: 'Before', after: 'After', ...(twin && { passed: `Beside the pass on ${passed?.profile}` }) }
  const screens = (of: Trace, entry: Entry, when: 'before' | 'after', outcome?: string) =>
    of.people.map(({ name, profile }, person) => {
      const moment = screensOf(of.moments, entry, person)[when]
      const caption = [outcome, name, profile].filter(Boolean).join(' · ')
      const key = `${outcome} ${person}`
      if (moment && of.contents[moment.tree])
        return <Screen key={key} trace={of} {...{ moment, caption, typed, onPoint }} />
      const why = moment ? 'This screen was dropped, to keep the trace small.' : 'No screen was taken here.'
      return (
        <Empty key={key} title={caption}>
          <p>{why}</p>
        </Empty>
      )
    })
  const twinEntry = twin && failing && counterpartIn(twin, failing.entry)
  // The screen on which the pass has found its element is the one before an input, and the one after a check.
  const twinSide = twinEntry && passed?.moments[twinEntry.from]?.isBeforeInput ? 'before' : 'after'

  return (
    <div class="viewer">
      <header>
        <StatusIcon status={trace.status} />
        <h1>{trace.title}</h1>
        <span class="address">
          {trace.place} · {trace.profile}
          {trace.attempt > 0 && ` · attempt ${trace.attempt + 1}`}
        </span>
      </header>
      <Timeline rows={rows} chosen={chosen} onChoose={choose} />
      <main>
        <div class="tools">
          <Tabs<typeof side>
            label="Screens"
            tabs={sides as Record<typeof side, string>}
            chosen={side}
            onChoose={setSide}
          />
          <input
            aria-label="Try a locator"
            placeholder="Try a locator, such as { text: Log in }"
            spellcheck={false}
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
        </div>
        <div class="screens">
          {screens(trace, row.entry, side === 'before' ? side : 'after', side === 'passed' ? 'Failed' : undefined)}
          {side === 'passed' && passed && twinEntry && screens(passed, twinEntry, twinSide, 'Passed')}
        </div>
        <div class="tools">
          <Tabs<typeof tab>
            label="About the step"
            tabs={{ details: 'Details', log: 'Log', requests: 'Requests' }}
            chosen={tab}
            onChoose={setTab}
          />
        </div>
        <div class="facts">
          <section class="about" role="tabpanel" tabIndex={0}>
            {tab === 'details' && <Details row={row} />}
            {tab === 'log' && (
              <pre>{trace.logs.map(({ name, text }) => `${name}\n${text}`).join('\n') || 'No log.'}</pre>
            )}
            {tab === 'requests' && <pre>{requestsUpTo(trace, row.step) || 'No request was seen by this step.'}</pre>}
          </section>
          <section class="locators" aria-live="polite">
            <h2>{pointed ?? 'Point at a screen to see locators.'}</h2>
            <pre>{locators.join('\n')}</pre>
          </section>
        </div>
      </main>
    </div>
  )
}

/** What the passed step did in the place where the other one failed. Platforms may take different ways there. */
function counterpartIn(passed: Entry, failed: Entry): Entry {
  const inner = failed.entries.findLast(({ status }) => status !== 'passed')
  const same = passed.entries.findLast(({ name }) => name === inner?.name)
  return inner && same ? counterpartIn(same, inner) : passed
}

function Details({ row: { entry } }: { row: Row }) {
  const waits = rowsOf([entry]).flatMap((inner) => (inner.entry.waited ? inner.entry : []))
  return (
    <>
      {entry.message && <pre class="message">{entry.message}</pre>}
      {entry.status === 'skipped' && <p>This step did not run.</p>}
      {waits.map(({ waited, locator }, place) => (
        <div key={place}>
          <p>Waited for {waited}</p>
          <pre>{locator}</pre>
        </div>
      ))}
    </>
  )
}

/** The latest step first. */
function requestsUpTo({ steps }: Trace, last: number): string {
  return steps
    .slice(0, last + 1)
    .flatMap(({ name, requests = [] }) => (requests.length > 0 ? [name, ...requests].join('\n  ') : []))
    .reverse()
    .join('\n')
}
