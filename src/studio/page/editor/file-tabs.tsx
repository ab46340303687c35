// The tabs of the open files.
import { useEffect, useRef } from 'preact/hooks'
import { useAtom } from '../kit/atom'
import { IconButton } from '../kit/controls'
import { Icon } from '../kit/icon'
import { isPicture, isYaml, nameOf } from '../suite'
import { activePath, close, documentAt, documents, isUnsaved, openAt, save } from './documents'

export function FileTabs() {
  const paths = useAtom(documents).map(({ path }) => path)
  const active = useAtom(activePath)
  const strip = useRef<HTMLUListElement>(null)
  useEffect(
    () => void strip.current?.querySelector('.front')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [active],
  )
  if (active === undefined) return null
  const open = documentAt(active)
  return (
    <div class="bar file-bar">
      <ul class="file-tabs grow" ref={strip} aria-label="Open files">
        {[...new Set([...paths, active])].map((path) => {
          const each = documentAt(path)
          const unsaved = each && isUnsaved(each)
          return (
            <li
              key={path}
              class={`${path === active ? 'front' : ''} ${unsaved ? 'unsaved' : ''}`}
              onAuxClick={({ button }) => button === 1 && close(path)}
            >
              <button title={path} aria-current={path === active} onClick={() => openAt(path)}>
                <Icon name={each?.theirs ? 'warning' : iconOf(path)} class={each?.theirs ? 'warning' : 'dim'} />
                {nameOf(path)}
                {unsaved && <span class="unseen">, unsaved</span>}
              </button>
              <IconButton icon="close" label={`Close ${nameOf(path)}`} onClick={() => close(path)} />
            </li>
          )
        })}
      </ul>
      {open && (
        <IconButton icon="save" label="Save" keys="Mod+S" disabled={!isUnsaved(open)} onClick={() => save(active)} />
      )}
    </div>
  )
}

export function iconOf(path: string): 'picture' | 'locators' | 'feature' {
  return isPicture(path) ? 'picture' : isYaml(path) ? 'locators' : 'feature'
}
