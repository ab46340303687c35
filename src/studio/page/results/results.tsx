// A run's scenarios and their steps, as they happen.
import { useEffect, useRef, useState } from 'preact/hooks'
import type { RunView, ScenarioView, StepView } from '../../running/protocol'
import { useAtom } from '../kit/atom'
import { Empty, IconButton } from '../kit/controls'
import { Icon } from '../kit/icon'
import { withKeys } from '../kit/shortcuts'
import { isListed } from '../suite'
import { Findings, Linked } from './findings'
import { fileNow, openAsRun } from './run-places'
import { latestRun, pastRuns, pickedStep, shownRun } from './run-state'
import { firstOf, type OnEach, profilesOf, scenariosOf, stepsOf, wentWrong } from './side-by-side'
import { rerun, runAgain, runKeys } from './starting'
import { Duration, outcomeOf, StatusIcon } from './status'

export function Results() {
  const shown = useAtom(shownRun)
  const picked = useAtom(pickedStep)
  const list = useRef<HTMLDivElement>(null)
  const isRunning = shown?.status === 'running'
  useEffect(() => {
    const ended = pickedStep.value ? '.step:has([aria-current=true])' : '.step:has(.failure)'
    const inView = isRunning ? '.step[data-status=running]' : ended
    if (!isRunning || !pickedStep.value) list.current?.querySelector(inView)?.scrollIntoView({ block: 'nearest' })
  }, [shown?.id, isRunning, shown?.scenarios])
  if (!shown)
    return (
      <Empty title="Nothing has run yet">
        <p>
          {withKeys('Click the arrow beside a scenario, or run the one at the cursor', runKeys.scenario)}. Each step
          shows up here with its screen.
        </p>
      </Empty>
    )
  const [scenarios, profiles] = [scenariosOf(shown), profilesOf(shown)]
  return (
    <>
      <Heading {...shown} />
      {profiles.length > 1 && scenarios.length > 0 && (
        <div class="row column-names" aria-hidden>
          {profiles.map((profile) => (
            <span class="column clip" title={profile}>
              {profile}
            </span>
          ))}
        </div>
      )}
      <div class="scroll results" ref={list} onKeyDown={moveAmongSteps}>
        {shown.problem && (
          <pre class="failure">
            <Linked text={shown.problem} run={shown.id} />
          </pre>
        )}
        <Findings findings={shown.findings} />
        {shown.findings.some(({ at, cause }) => !at && cause.includes(`--on ${shown.profile}`)) && (
          <p class="advice">
            Studio runs on the profile that is chosen at the top. Choose one that the platform tags allow.
          </p>
        )}
        <ol>
          {scenarios.map((onEach, index) => (
            <Scenario
              key={`${shown.id} ${index}`}
              {...{ onEach, index, run: shown }}
              alone={scenarios.length === 1}
              picked={picked?.[0] === index ? picked[1] : undefined}
            />
          ))}
        </ol>
      </div>
    </>
  )
}

function Heading(shown: RunView) {
  const { id, title, status, profile, alsoOn, duration, scenarios } = shown
  const report = useReport(id)
  const busy = useAtom(latestRun)?.status === 'running'
  const done = scenarios.filter((each) => each.status !== 'pending' && each.status !== 'running').length
  const progress =
    scenarios.length > 1 ? `${done} of ${scenarios.length} done` : scenarios.length > 0 ? 'running' : 'starting'
  return (
    <div class="run-heading" data-run={id} data-status={status}>
      <StatusIcon status={status} />
      <strong class="clip">{title}</strong>
      <span class="badge">{alsoOn?.length ? `${profile} +${alsoOn.length}` : profile}</span>
      <span class="dim grow clip outcome" role="status">
        {status === 'running' ? progress : outcomeOf(shown)}
      </span>
      <Duration of={duration} />
      {report && (
        <a class="button quiet" href={report} target="_blank" rel="noreferrer">
          <Icon name="outside" />
          Report
        </a>
      )}
      <IconButton icon="again" label="Run again" keys="Alt+A" disabled={busy} onClick={runAgain} />
    </div>
  )
}

function Scenario(props: {
  run: RunView
  onEach: OnEach<ScenarioView>
  index: number
  alone: boolean
  picked?: number
}) {
  const { run, onEach, index, alone, picked } = props
  const { title, file, line } = firstOf(onEach)
  const attempt = Math.max(...onEach.map((each) => each?.attempt ?? 0))
  const [choice, setChoice] = useState<boolean>()
  const isOpen =
    choice ?? (picked !== undefined || onEach.some((each) => each?.status === 'running' || wentWrong(each)))
  const pick = (step: StepView, at: number): void => {
    pickedStep.set([index, at])
    if (step.line && isListed(fileNow(file))) void openAsRun(run.id, file, step.line, { focus: false })
  }
  const list = (
    <ol class="steps">
      {(alone || isOpen) &&
        stepsOf(onEach).map((steps, at) => (
          <Step key={at} run={run} onEach={steps} picked={at === picked} onPick={() => pick(firstOf(steps), at)} />
        ))}
    </ol>
  )
  if (alone && attempt === 0 && !onEach.some((each) => each?.trace)) return <li class="scenario">{list}</li>
  return (
    <li class="scenario nested" data-status={leadOf(onEach).status}>
      <div class="row">
        <button class="grow title" aria-expanded={alone || isOpen} onClick={() => setChoice(!isOpen)}>
          <Icon name={alone || isOpen ? 'down' : 'right'} class="dim" />
          <StatusIcon status={leadOf(onEach).status} />
          <span class="clip">{title}</span>
          {attempt > 0 && <span class="badge warning">attempt {attempt + 1}</span>}
        </button>
        <IconButton icon="play" label={`Run ${title}`} onClick={() => rerun({ kind: 'scenario', file, line }, title)} />
        <Traces run={run} onEach={onEach} />
        <Outcomes run={run} onEach={onEach} />
      </div>
      {list}
    </li>
  )
}

/** Once the run has ended, when no more secrets can become known. */
function Traces({ run, onEach }: { run: RunView; onEach: OnEach<ScenarioView> }) {
  const report = useReport(run.id)
  return onEach.map(
    (each) =>
      report &&
      each?.trace && (
        <a class="trace" href={`${report}/${encodeURIComponent(each.trace)}`} target="_blank" rel="noreferrer">
          {onEach.length > 1 ? `Trace on ${each.profile}` : 'Trace'}
        </a>
      ),
  )
}

function Step(props: { run: RunView; onEach: OnEach<StepView>; picked: boolean; onPick(): void }) {
  const { run, onEach, picked, onPick } = props
  const lead = leadOf(onEach)
  const where = (column: number): string => (onEach.length > 1 ? `On ${profilesOf(run)[column]}: ` : '')
  return (
    <li class="step" data-status={lead.status}>
      <button class="row" aria-current={picked} onClick={onPick}>
        <StatusIcon status={lead.status} />
        <span class={hasRun(lead) ? 'grow' : 'grow dim'}>{lead.name}</span>
        {onEach.some((step) => step?.screen !== undefined) && (
          <Icon name="picture" class="dim" label="Click to see the screen" />
        )}
        <Outcomes run={run} onEach={onEach} />
      </button>
      {onEach.map((step, column) => (
        <>
          {step?.notes?.map((note) => (
            <p class="note dim">{where(column) + note}</p>
          ))}
          {step?.message && (
            <pre class="failure">
              <Linked text={where(column) + step.message} run={run.id} />
            </pre>
          )}
        </>
      ))}
    </li>
  )
}

/** A column for each profile, or with only one, how long it took. */
function Outcomes({ run, onEach }: { run: RunView; onEach: OnEach<ScenarioView | StepView> }) {
  const [only] = onEach
  if (only && onEach.length === 1) return <Duration of={hasRun(only) ? only.duration : undefined} />
  return profilesOf(run).map((profile, column) => (
    <span class="column" title={profile} data-status={onEach[column]?.status}>
      <span class="unseen">{profile}</span>
      {onEach[column] && <StatusIcon status={onEach[column].status} />}
    </span>
  ))
}

/** The one that says most about them all. */
function leadOf<Part extends ScenarioView | StepView>(onEach: OnEach<Part>): Part {
  const order = ['failed', 'broken', 'running', 'pending', 'passed']
  return order.map((status) => onEach.find((each) => each?.status === status)).find(Boolean) ?? firstOf(onEach)
}

function hasRun({ status }: ScenarioView | StepView): boolean {
  return status !== 'pending' && status !== 'skipped'
}

function useReport(run: string): string | undefined {
  return useAtom(pastRuns).find(({ id }) => id === run)?.report
}

/** The arrow keys go back and forth in time. */
function moveAmongSteps(event: KeyboardEvent): void {
  const rows = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('.step > button')]
  const by = { ArrowUp: -1, ArrowDown: 1 }[event.key]
  const next = by && rows[rows.indexOf(event.target as HTMLElement) + by]
  if (!next) return
  event.preventDefault()
  next.focus()
  next.click()
}
