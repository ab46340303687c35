// The lines around the panes: the status bar, and the word that the server is gone.
import { useEffect } from 'preact/hooks'
import { link } from '../connection'
import { checked, countsOf } from '../editor/checking'
import { activePath, type Document, documentAt, documents, isUnsaved } from '../editor/documents'
import { useAtom } from '../kit/atom'
import { Icon } from '../kit/icon'
import { device, nameOf } from '../suite'
import { showPanel } from './layout'

export function StatusBar() {
  const unsaved = useAtom(documents).filter(isUnsaved).length
  const path = useAtom(activePath)
  const findings = useAtom(checked)?.findings
  const profile = useAtom(device)?.profile
  const { errors, warnings } = countsOf(findings)
  const { state, base } = documentAt(path) ?? {}
  const title = `${unsaved > 0 ? '● ' : ''}${path ? `${nameOf(path)} – ` : ''}Trellis Studio`
  useEffect(() => void (document.title = title), [title])
  return (
    <footer class="status-bar">
      <button onClick={() => showPanel('problems')}>
        <Icon
          name={!findings ? 'spinner' : errors > 0 ? 'failed' : warnings > 0 ? 'warning' : 'check'}
          class={errors > 0 ? 'failed' : warnings > 0 ? 'warning' : ''}
        />
        {findings
          ? [counted(errors, 'mistake') || 'No mistakes', counted(warnings, 'warning')].filter(Boolean).join(', ')
          : 'Checking'}
      </button>
      <span class="grow clip">{path}</span>
      {unsaved > 0 && <span>{counted(unsaved, 'unsaved file')}</span>}
      {state && <span>Line {state.doc.lineAt(state.selection.main.head).number}</span>}
      {base && <span>{base.form}</span>}
      {profile?.description && <span class="clip">{`${profile.name}: ${profile.description}`}</span>}
    </footer>
  )
}

export function ServerGone() {
  const unsaved = useAtom(documents).filter(isUnsaved)
  if (useAtom(link) !== 'lost') return null
  return (
    <div class="notice server-gone" role="alert">
      <Icon name="warning" />
      <p class="grow">
        <strong>Studio has stopped.</strong> Start it again with <code>npx trellis studio</code>, and open the new
        address that it prints.
        {unsaved.length > 0 ? ' Unsaved changes are only in this tab:' : ' All your changes are saved.'}
      </p>
      {unsaved.map((each) => (
        <button key={each.path} class="button" onClick={() => download(each)}>
          <Icon name="download" />
          Download {nameOf(each.path)}
        </button>
      ))}
    </div>
  )
}

function counted(count: number, noun: string): string {
  return count === 0 ? '' : `${count} ${noun}${count === 1 ? '' : 's'}`
}

function download({ path, state }: Document): void {
  const href = URL.createObjectURL(new Blob([state.doc.toString()]))
  Object.assign(document.createElement('a'), { href, download: nameOf(path) }).click()
}
