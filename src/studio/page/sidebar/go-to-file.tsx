// Opens a file by a part of its name.
import { useEffect, useState } from 'preact/hooks'
import { openAt } from '../editor/documents'
import { iconOf } from '../editor/file-tabs'
import { showDialog } from '../kit/dialog'
import { Icon } from '../kit/icon'
import { listing, nameOf } from '../suite'

export async function goToFile(): Promise<void> {
  const path = await showDialog<string>('Go to a file', (close) => <Chooser close={close} />, 'go-to-file')
  if (path) await openAt(path)
}

function Chooser({ close }: { close(path?: string): void }) {
  const [typed, setTyped] = useState('')
  const [index, setIndex] = useState(0)
  const words = typed.toLowerCase().split(/\s+/)
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word))
  const all = listing.value?.files.map(({ path }) => path) ?? []
  const paths = [...new Set([...all.filter((path) => has(nameOf(path))), ...all.filter(has)])].slice(0, 50)
  useEffect(() => void document.getElementById(`file-${index}`)?.scrollIntoView({ block: 'nearest' }), [index])
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowUp: -1, ArrowDown: 1, Enter: 0 }[event.key]
    if (by === undefined || paths.length === 0 || event.isComposing) return
    event.preventDefault()
    if (by === 0) close(paths[index])
    else setIndex((index + by + paths.length) % paths.length)
  }
  const onInput = (event: { currentTarget: HTMLInputElement }): void => {
    setTyped(event.currentTarget.value)
    setIndex(0)
  }
  return (
    <>
      <input
        autofocus
        role="combobox"
        aria-label="Name of the file"
        aria-expanded
        aria-controls="files"
        aria-activedescendant={`file-${index}`}
        placeholder="Type a part of its name"
        {...{ onInput, onKeyDown }}
      />
      <ul id="files" role="listbox" aria-label="Files">
        {paths.map((path, at) => (
          <li
            key={path}
            id={`file-${at}`}
            class="row"
            role="option"
            aria-selected={at === index}
            onClick={() => close(path)}
          >
            <Icon name={iconOf(path)} class="dim" />
            <span class="clip grow">{nameOf(path)}</span>
            <span class="dim clip">{path.slice(0, -nameOf(path).length)}</span>
          </li>
        ))}
      </ul>
      {paths.length === 0 && <p class="dim">No file has that in its name.</p>}
    </>
  )
}
