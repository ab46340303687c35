// The runs that are kept, the newest first.
import { server } from '../connection'
import { useAtom } from '../kit/atom'
import { Empty } from '../kit/controls'
import { Icon } from '../kit/icon'
import { latestRun, pastRuns, shownRun, showRun } from '../results/run-state'
import { profilesOf } from '../results/side-by-side'
import { outcomeOf, StatusIcon } from '../results/status'
import { showPanel } from '../shell/layout'

export function PastRuns() {
  const [past, latest, shown] = [useAtom(pastRuns), useAtom(latestRun), useAtom(shownRun)]
  const runs: typeof past = latest?.status === 'running' ? [latest, ...past] : past
  if (runs.length === 0)
    return (
      <Empty icon="clock" title="No runs yet">
        <p>Each run is kept here, with its screens and its report.</p>
      </Empty>
    )
  const open = async (id: string): Promise<void> => {
    showRun(await server.runs.open(id))
    showPanel('results')
  }
  return (
    <ul class="scroll past-runs">
      {runs.map((run) => (
        <li class="entry" key={run.id}>
          <button class="row" aria-current={run.id === shown?.id} onClick={() => open(run.id)}>
            <StatusIcon status={run.status} />
            <span class="grow">
              <span class="clip">{run.title}</span>
              <small class="clip">{outcomeOf(run)}</small>
              <small class="clip">
                {profilesOf(run).join(', ')} · {timeOf(run.started)}
              </small>
            </span>
          </button>
          {run.report && (
            <a
              class="icon-button"
              href={run.report}
              target="_blank"
              rel="noreferrer"
              title="Open the report"
              aria-label={`Report of ${run.title}`}
            >
              <Icon name="outside" />
            </a>
          )}
        </li>
      ))}
    </ul>
  )
}

function timeOf(started: number): string {
  const time = new Date(started)
  const day = time.toDateString() === new Date().toDateString() ? {} : ({ month: 'short', day: 'numeric' } as const)
  return time.toLocaleString([], { ...day, hour: '2-digit', minute: '2-digit' })
}
