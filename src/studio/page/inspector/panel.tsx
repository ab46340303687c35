// The inspector: the selected node's locators, and lists of the page's elements and of the screen's nodes.
import './inspector.css'
import { useState } from 'preact/hooks'
import type { NodeView, ScreenView } from '../../inspecting/protocol'
import { atom, useAtom } from '../kit/atom'
import { Tabs } from '../kit/controls'
import { addShortcuts } from '../kit/shortcuts'
import { act, mode } from '../recorder/acting'
import { SecretsNotice } from '../recorder/notices'
import { selected } from '../screen/live'
import { ElementList } from './element-list'
import { NodeCard } from './node-card'
import { choosePage, pageName, presence } from './presence'
import { NodeTree } from './tree'

export function InspectorPanel({ view }: { view: ScreenView }) {
  const tab = useAtom(list)
  const [node, known, current] = [useAtom(selected), useAtom(presence), useAtom(mode)]
  const lacking = known?.elements.filter(({ state }) => state === 'lacking').length ?? 0
  const elements = (
    <>
      Elements
      {lacking > 0 && (
        <span class="badge warning" title={`${lacking} with no ${view.platform} locator`}>
          {lacking}
        </span>
      )}
    </>
  )
  return (
    <div class="inspector">
      <section class="inspector-node" aria-label="Selected node">
        <PageChoice />
        <div class="scroll">
          {node ? (
            <NodeCard view={view} node={node} />
          ) : (
            <p class="inspector-note">
              {current === 'inspect' ? 'Click' : 'Right-click'} something on the screen, or choose it in the tree, to
              see its locators{current === 'record' ? ' and record a check' : ''}.
            </p>
          )}
        </div>
      </section>
      <section class="inspector-lists" aria-label="Elements and nodes">
        <div class="bar">
          <Tabs
            label="Lists"
            tabs={{ elements, tree: 'Tree', attributes: 'Attributes' }}
            chosen={tab}
            onChoose={(name) => list.set(name)}
          />
        </div>
        {tab === 'elements' ? (
          <ElementList view={view} />
        ) : tab === 'tree' ? (
          <NodeTree view={view} />
        ) : (
          <Attributes node={node} />
        )}
      </section>
      <SecretsNotice />
    </div>
  )
}

const list = atom<'elements' | 'tree' | 'attributes'>('elements')

function searchTree(): void {
  list.set('tree')
  setTimeout(() => document.querySelector<HTMLInputElement>('.tree-search input')?.focus())
}

addShortcuts('Device', { keys: 'Alt+L', does: "Search the screen's tree of nodes", run: searchTree })

function PageChoice() {
  const [name, pages = [], current] = [useAtom(pageName), useAtom(presence)?.pages, useAtom(mode)]
  // What is being typed must outlast a new picture of the screen.
  const [typed, setTyped] = useState<string>()
  const page = pages.find((each) => each.name === name)
  return (
    <div class="bar page-choice">
      <label class="heading" for="inspector-page">
        Page
      </label>
      <input
        id="inspector-page"
        class="grow"
        list="inspector-pages"
        title="The page whose elements are listed, and that new ones are saved into"
        autocomplete="off"
        spellcheck={false}
        value={typed ?? name}
        placeholder={name}
        // A browser lists only the pages that fit what the field holds.
        onFocus={() => setTyped('')}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={(event) => choosePage(event.currentTarget.value)}
        onBlur={() => setTyped(undefined)}
      />
      <datalist id="inspector-pages">
        {pages.map((each) => (
          <option key={each.name} value={each.name} />
        ))}
      </datalist>
      {name && !page && <span class="badge">new</span>}
      {current === 'record' && page?.proves && (
        <button
          class="chip"
          title={`Record: I am on the "${name}" page`}
          onClick={() => act({ verb: 'on page', text: name })}
        >
          Check page
        </button>
      )}
    </div>
  )
}

function Attributes({ node }: { node?: NodeView }) {
  if (!node) return <p class="inspector-note">Select a node to see its attributes.</p>
  const { x, y, width, height } = node.box
  const place = `${Math.round(width)} × ${Math.round(height)} at ${Math.round(x)}, ${Math.round(y)}`
  const given = Object.entries(node.attributes)
  const isOff = ([, value]: [string, string]): number => Number(value === '' || value === 'false')
  return (
    <dl class="scroll attributes" tabIndex={0} aria-label="Attributes">
      {[...given.toSorted((one, other) => isOff(one) - isOff(other)), ['(place)', place]].map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd class={value === 'false' ? 'dim' : undefined}>{value}</dd>
        </div>
      ))}
    </dl>
  )
}
