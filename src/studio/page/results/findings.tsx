// Lists the checker's findings, and makes each place that a text names a link.
import type { Finding } from '../../editing/protocol'
import { openAt } from '../editor/documents'
import { Icon } from '../kit/icon'
import { isListed } from '../suite'
import { fileNow, openAsRun } from './run-places'

export function Findings({ findings }: { findings: readonly Finding[] }) {
  return (
    <ul class="findings">
      {findings.slice(0, most).map(({ at, cause, remedy, warning }, index) => (
        <li key={index}>
          <Icon
            name={warning ? 'warning' : 'failed'}
            class={warning ? 'warning' : 'failed'}
            label={warning ? 'Warning' : 'Mistake'}
          />
          <div class="grow">
            <p>
              <Linked text={cause} />
            </p>
            <p class="dim">
              <Linked text={remedy} />
            </p>
          </div>
          {at && <Place {...at} />}
        </li>
      ))}
      {findings.length > most && <li class="dim">And {findings.length - most} more.</li>}
    </ul>
  )
}

/** With a `run`, the lines are those that the files had when it began. */
export function Linked({ text, run }: { text: string; run?: string }) {
  return text.split(/([^\s"(]+\.(?:ya?ml|feature):\d+)/).map((part, index) => {
    const [, file, line] = (index % 2 === 1 && /^(.*):(\d+)$/.exec(part)) || []
    return file ? <Place key={index} file={file} line={Number(line)} run={run} /> : part
  })
}

const most = 200

function Place({ file, line, column, run }: { file: string; line: number; column?: number; run?: string }) {
  if (!isListed(fileNow(file)))
    return (
      <span class="place">
        {file}:{line}
      </span>
    )
  return (
    <button class="place link" onClick={() => (run ? openAsRun(run, file, line) : openAt(file, line, { column }))}>
      {file}:{line}
    </button>
  )
}
