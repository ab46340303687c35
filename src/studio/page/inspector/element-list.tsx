// A page's elements: which match now, and which still lack a locator for this platform.
import type { ElementView, ScreenView } from '../../inspecting/protocol'
import { openAt } from '../editor/documents'
import { useAtom } from '../kit/atom'
import { IconButton } from '../kit/controls'
import { Icon } from '../kit/icon'
import { hovered, selected } from '../screen/live'
import { awaited, pageName, presence } from './presence'

export function ElementList({ view }: { view: ScreenView }) {
  const [known, page, waiting, node] = [useAtom(presence), useAtom(pageName), useAtom(awaited), useAtom(selected)]
  if (!known) return <p class="inspector-note">Looking for the suite's elements.</p>
  if (known.elements.length === 0)
    return (
      <p class="inspector-note">
        <b>{page}</b> has no elements yet. Save a locator or record a step to start it, or choose another page.
      </p>
    )
  return (
    <ul class="scroll elements" aria-label={`Elements of ${page}`} onPointerLeave={() => hovered.set([])}>
      {known.elements.map((element) => {
        const { name, state, nodes, remark, file, line } = element
        const [icon, colour] = looks[state]
        const [first] = nodes
        const point = () => awaited.set(waiting === name ? undefined : name)
        return (
          <li
            key={name}
            class="row"
            data-element={name}
            data-state={state}
            aria-current={node !== undefined && nodes.includes(node.at)}
            onPointerEnter={() => hovered.set(nodes)}
          >
            <Icon name={icon} class={colour} />
            <button
              class="grow"
              title={remark}
              onClick={() => (first === undefined ? openAt(file, line) : selected.set(view.nodes[first]))}
            >
              <span class="clip">{name}</span>
              <small class={`clip ${colour === 'passed' ? 'dim' : colour}`}>{said(element, view)}</small>
            </button>
            <IconButton icon="pencil" label={`Edit ${name}`} onClick={() => openAt(file, line)} />
            {state === 'lacking' ? (
              <button class="chip" aria-pressed={waiting === name} aria-label={`Point at ${name}`} onClick={point}>
                Point at it
              </button>
            ) : (
              state !== 'untried' && (
                <IconButton
                  icon="locators"
                  label={`Point at ${name} anew`}
                  pressed={waiting === name}
                  onClick={point}
                />
              )
            )}
          </li>
        )
      })}
    </ul>
  )
}

const looks = {
  match: ['passed', 'passed'],
  several: ['warning', 'warning'],
  absent: ['pending', 'dim'],
  lacking: ['plus', 'warning'],
  untried: ['skipped', 'dim'],
  wrong: ['failed', 'failed'],
} as const

function said({ state, remark = '' }: ElementView, { platform }: ScreenView): string {
  if (state === 'lacking') return `No ${platform} locator`
  if (state === 'absent') return 'Not on the screen'
  return state === 'several' ? 'Matches several' : remark
}
