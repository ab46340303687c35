// The panel under the editor: results, problems and output.
import './results.css'
import { checked, countsOf } from '../editor/checking'
import { useAtom } from '../kit/atom'
import { Empty, IconButton, Tabs } from '../kit/controls'
import { panelHeight, panelIsOpen, panelTab, showPanel } from '../shell/layout'
import { Findings } from './findings'
import { Results } from './results'
import { shownRun } from './run-state'

export function Panel() {
  const [tab, isOpen, height] = [useAtom(panelTab), useAtom(panelIsOpen), useAtom(panelHeight)]
  const { errors, warnings } = countsOf(useAtom(checked)?.findings)
  const count = errors + warnings > 0 && (
    <span class={errors > 0 ? 'badge failed' : 'badge warning'}>{errors + warnings}</span>
  )
  return (
    <section class="panel" aria-label="Results and problems" style={{ height: isOpen ? `${height}px` : undefined }}>
      <div class="bar">
        <Tabs
          label="Panel"
          tabs={{ results: 'Results', problems: <>Problems{count}</>, output: 'Output' }}
          chosen={tab}
          onChoose={showPanel}
        />
        <span class="grow" />
        <IconButton
          icon={isOpen ? 'down' : 'up'}
          label={isOpen ? 'Hide the panel' : 'Show the panel'}
          keys="Mod+J"
          onClick={() => panelIsOpen.set(!isOpen)}
        />
      </div>
      {isOpen && (tab === 'results' ? <Results /> : tab === 'problems' ? <Problems /> : <Output />)}
    </section>
  )
}

function Problems() {
  const findings = useAtom(checked)?.findings
  if (!findings) return <Empty icon="spinner" title="Checking the suite" />
  if (findings.length === 0)
    return (
      <Empty icon="check" title="No problems">
        <p>The suite is checked as you type.</p>
      </Empty>
    )
  return (
    <div class="scroll problems" tabIndex={0}>
      <Findings findings={findings} />
    </div>
  )
}

function Output() {
  const output = useAtom(shownRun)?.output
  if (!output)
    return (
      <Empty title="No output">
        <p>What a run and the suite's code print shows up here.</p>
      </Empty>
    )
  return (
    <pre class="scroll output" tabIndex={0}>
      {output}
    </pre>
  )
}
