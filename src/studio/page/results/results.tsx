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
import { rerun, runAgain, runKeys } from './starting'
import { Duration, outcomeOf, StatusIcon } from './status'

export function Results() {
  const shown = useAtom(shownRun)
  const picked = useAtom(pickedStep)
  const list = useRef<HTMLDivElement>(null)
  const isRunning = shown?.status === 'running'
  useEffect(() => {
    const inView = isRunning ? '.step[data-status=running]' : '.step:has(.failure)'
    if (!pickedStep.value) list.current?.querySelector(inView)?.scrollIntoView({ block: 'nearest' })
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
  return (
    <>
      <Heading {...shown} />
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
          {shown.scenarios.map((scenario, index) => (
            <Scenario
              key={`${shown.id} ${index}`}
              {...{ scenario, index, run: shown.id }}
              alone={shown.scenarios.length === 1}
              picked={picked?.[0] === index ? picked[1] : undefined}
            />
          ))}
        </ol>
      </div>
    </>
  )
}

function Heading(shown: RunView) {
  const { id, title, status, profile, duration, scenarios } = shown
  const report = useAtom(pastRuns).find((past) => past.id === id)?.report
  const busy = useAtom(latestRun)?.status === 'running'
  const done = scenarios.filter((each) => each.status !== 'pending' && each.status !== 'running').length
  const progress =
    scenarios.length > 1 ? `${done} of ${scenarios.length} done` : scenarios.length > 0 ? 'running' : 'starting'
  return (
    <div class="run-heading" data-run={id} data-status={status}>
      <StatusIcon status={status} />
      <strong class="clip">{title}</strong>
      <span class="badge">{profile}</span>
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

function Scenario(props: { run: string; scenario: ScenarioView; index: number; alone: boolean; picked?: number }) {
  const { run, scenario, index, alone, picked } = props
  const { title, file, line, status, attempt, steps } = scenario
  const [choice, setChoice] = useState<boolean>()
  const isOpen = choice ?? (picked !== undefined || status === 'running' || status === 'failed' || status === 'broken')
  const pick = (step: StepView, at: number): void => {
    pickedStep.set([index, at])
    if (step.line && isListed(fileNow(file))) void openAsRun(run, file, step.line, { focus: false })
  }
  const list = (
    <ol class="steps">
      {(alone || isOpen) &&
        steps.map((step, at) => (
          <Step key={at} run={run} step={step} picked={at === picked} onPick={() => pick(step, at)} />
        ))}
    </ol>
  )
  if (alone && attempt === 0) return <li class="scenario">{list}</li>
  return (
    <li class="scenario nested" data-status={status}>
      <div class="row">
        <button class="grow title" aria-expanded={isOpen} onClick={() => setChoice(!isOpen)}>
          <Icon name={isOpen ? 'down' : 'right'} class="dim" />
          <StatusIcon status={status} />
          <span class="clip">{title}</span>
          {attempt > 0 && <span class="badge warning">attempt {attempt + 1}</span>}
        </button>
        <IconButton icon="play" label={`Run ${title}`} onClick={() => rerun({ kind: 'scenario', file, line }, title)} />
        <Duration of={scenario.duration} />
      </div>
      {list}
    </li>
  )
}

function Step({ run, step, picked, onPick }: { run: string; step: StepView; picked: boolean; onPick(): void }) {
  const { name, status, duration, message, notes = [], screen } = step
  const hasRun = status !== 'pending' && status !== 'skipped'
  return (
    <li class="step" data-status={status}>
      <button class="row" aria-current={picked} onClick={onPick}>
        <StatusIcon status={status} />
        <span class={hasRun ? 'grow' : 'grow dim'}>{name}</span>
        {screen !== undefined && <Icon name="picture" class="dim" label="Click to see the screen" />}
        <Duration of={hasRun ? duration : undefined} />
      </button>
      {notes.map((note, index) => (
        <p key={index} class="note dim">
          {note}
        </p>
      ))}
      {message && (
        <pre class="failure">
          <Linked text={message} run={run} />
        </pre>
      )}
    </li>
  )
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
