// The suite's features, pages and pictures, by folder.
import { useState } from 'preact/hooks'
import type { FileKind } from '../../files/protocol'
import { checked, countsOf } from '../editor/checking'
import { activePath, openAt } from '../editor/documents'
import { iconOf } from '../editor/file-tabs'
import { useAtom } from '../kit/atom'
import { IconButton } from '../kit/controls'
import { Icon } from '../kit/icon'
import { listing, nameOf } from '../suite'
import { createFile, renameFile } from './file-actions'

export function Files() {
  const files = useAtom(listing)?.files ?? []
  return (
    <div class="scroll">
      {sections.map(([kind, title, folder, creation]) => {
        const paths = files.flatMap((file) => (file.kind === kind ? file.path : []))
        if (kind === 'picture' && paths.length === 0) return null
        return (
          <section key={kind} aria-label={title}>
            <header>
              <h2 class="heading grow">{title}</h2>
              {kind !== 'picture' && <IconButton icon="plus" label={creation} onClick={() => createFile(kind)} />}
            </header>
            {paths.length === 0 && <p class="hint">None yet</p>}
            <Entries entries={paths.map((path) => [path, path.split('/').slice(Number(path.startsWith(folder)))])} />
          </section>
        )
      })}
    </div>
  )
}

const sections: readonly (readonly [FileKind, title: string, folder: string, creation: string])[] = [
  ['feature', 'Features', 'features/', 'New feature'],
  ['locators', 'Pages', 'locators/', 'New page'],
  ['picture', 'Pictures', 'pictures/', ''],
]

/** A path, and the part of it that lies below the folder at hand. */
type Entry = readonly [path: string, parts: readonly string[]]

function Entries({ entries }: { entries: readonly Entry[] }) {
  const folders = new Set(entries.flatMap(([, parts]) => (parts.length > 1 ? parts.slice(0, 1) : [])))
  const inside = (name: string): Entry[] =>
    entries.flatMap(([path, [first, ...rest]]): Entry[] => (first === name && rest.length > 0 ? [[path, rest]] : []))
  return (
    <ul>
      {[...folders].map((name) => (
        <Folder key={name} name={name} entries={inside(name)} />
      ))}
      {entries.map(([path, parts]) => parts.length === 1 && <File key={path} path={path} />)}
    </ul>
  )
}

function Folder({ name, entries }: { name: string; entries: readonly Entry[] }) {
  const [isOpen, setOpen] = useState(entries.length <= 50)
  return (
    <li class="folder">
      <button class="row" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOpen ? 'down' : 'right'} class="dim" />
        <span class="clip">{name}</span>
      </button>
      {isOpen && <Entries entries={entries} />}
    </li>
  )
}

function File({ path }: { path: string }) {
  const isActive = useAtom(activePath) === path
  const { errors, warnings } = countsOf(useAtom(checked)?.findings.filter(({ at }) => at?.file === path))
  return (
    <li class="entry">
      <button class="row" title={path} data-path={path} aria-current={isActive} onClick={() => openAt(path)}>
        <Icon name={iconOf(path)} class="dim" />
        <span class="clip grow">{nameOf(path).replace(/\.(feature|yaml)$/, '')}</span>
        {errors + warnings > 0 && (
          <span class={errors > 0 ? 'badge failed' : 'badge warning'}>
            {errors || warnings}
            <span class="unseen"> problems</span>
          </span>
        )}
      </button>
      <IconButton icon="pencil" label={`Rename ${nameOf(path)}`} onClick={() => renameFile(path)} />
    </li>
  )
}
