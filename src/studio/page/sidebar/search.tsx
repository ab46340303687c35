// Searches the features and locator files, with what is not saved yet.
import { useEffect, useState } from 'preact/hooks'
import type { FileCalls } from '../../files/protocol'
import { server } from '../connection'
import { documents, drafts, openAt } from '../editor/documents'
import { atom, useAtom } from '../kit/atom'
import { listing } from '../suite'

export function Search() {
  const words = useAtom(query)
  const [{ found, more } = { found: undefined, more: false }, setResult] = useState<ReturnType<FileCalls['search']>>()
  useEffect(() => {
    const timer = setTimeout(
      async () => setResult(words.trim() ? await server.files.search(words, drafts()) : undefined),
      150,
    )
    return () => clearTimeout(timer)
  }, [words, useAtom(listing), useAtom(documents)])
  return (
    <>
      <input
        class="search"
        type="search"
        aria-label="Search in files"
        placeholder="Search in files"
        value={words}
        onInput={(event) => query.set(event.currentTarget.value)}
      />
      <p class="hint" role="status">
        {!found
          ? 'Finds words in the features and pages.'
          : `${found.length || 'No'}${more ? '+' : ''} matching line${found.length === 1 ? '' : 's'}`}
      </p>
      <ul class="scroll found">
        {found?.map(({ path, line, before, match, after }, index) => (
          <li key={`${path}:${line}`}>
            {path !== found[index - 1]?.path && (
              <h2 class="clip" title={path}>
                {path}
              </h2>
            )}
            <button class="row" title={`Line ${line}`} onClick={() => openAt(path, line)}>
              <span class="clip">
                {before}
                <mark>{match}</mark>
                {after}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </>
  )
}

const query = atom('')
