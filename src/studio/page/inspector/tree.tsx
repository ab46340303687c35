// The screen's nodes as a tree, which can be searched and walked with the arrow keys.
import { useEffect, useMemo, useState } from 'preact/hooks'
import type { NodeView, ScreenView } from '../../inspecting/protocol'
import { remembered, useAtom } from '../kit/atom'
import { IconButton } from '../kit/controls'
import { mode, touch } from '../recorder/acting'
import { hovered, selected } from '../screen/live'
import { pick } from './picking'
import { awaited, presence } from './presence'

export function NodeTree({ view }: { view: ScreenView }) {
  const [sought, setSought] = useState('')
  const [node, all, names] = [useAtom(selected), useAtom(showsAll), useAtom(presence)?.names]
  const rows = useMemo(
    () => rowsOf(view.nodes, all, sought.trim().toLowerCase(), node),
    [view.nodes, all, sought, node],
  )
  useEffect(() => void document.getElementById(`node-${node?.at}`)?.scrollIntoView({ block: 'nearest' }), [node])

  const onKeyDown = (event: KeyboardEvent): void => {
    const at = rows.findIndex((row) => row.node === node)
    const level = rows[at]?.level ?? 0
    const moves: Record<string, Row | undefined> = {
      ArrowDown: rows[at + 1],
      ArrowUp: rows[Math.max(at - 1, 0)],
      ArrowLeft: rows.slice(0, at).findLast((row) => row.level < level),
      ArrowRight: rows[at + 1]?.level === level + 1 ? rows[at + 1] : undefined,
      Home: rows[0],
      End: rows.at(-1),
      Enter: undefined,
    }
    if (!(event.key in moves)) return
    event.preventDefault()
    if (event.key !== 'Enter') selected.set(moves[event.key]?.node ?? node)
    else if (awaited.value !== undefined || mode.value === 'inspect') pick(node)
    else if (node) touch(node)
  }
  return (
    <>
      <div class="tree-search">
        <input
          type="search"
          class="grow"
          aria-label="Search the tree"
          placeholder="Text, id or type"
          value={sought}
          onInput={(event) => setSought(event.currentTarget.value)}
          onKeyDown={({ key, isComposing }) => {
            if (!/^(Enter|ArrowDown)$/.test(key) || isComposing || !rows[0]) return
            selected.set(rows[0].node)
            document.querySelector<HTMLElement>('.node-tree')?.focus()
          }}
        />
        <IconButton
          icon="eye"
          label="Show containers and hidden nodes too"
          pressed={all}
          onClick={() => showsAll.set(!all)}
        />
      </div>
      {rows.length === 0 && <p class="inspector-note">No node fits.</p>}
      <div
        class="scroll node-tree"
        role="tree"
        aria-label="Nodes of the screen"
        aria-activedescendant={node && `node-${node.at}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerLeave={() => hovered.set([])}
      >
        {rows.slice(0, mostRows).map(({ node: each, level }) => (
          <div
            key={each.at}
            id={`node-${each.at}`}
            class={each.visible ? 'row' : 'row dim'}
            role="treeitem"
            aria-level={level + 1}
            aria-selected={each === node}
            style={{ paddingLeft: `${8 + Math.min(level, 14) * 10}px` }}
            onPointerEnter={() => hovered.set([each.at])}
            onClick={() => pick(each)}
          >
            <span class="noun">{each.noun}</span>
            <span class="grow clip">
              {each.label} {each.id && <span class="dim">{each.id}</span>}
            </span>
            {names?.[each.at] && <span class="badge passed">{names[each.at]?.[0]?.replace(/^[^.]*\./, '')}</span>}
          </div>
        ))}
        {rows.length > mostRows && <p class="inspector-note">And {rows.length - mostRows} more. Search for them.</p>}
      </div>
    </>
  )
}

interface Row {
  readonly node: NodeView
  readonly level: number
}

const showsAll = remembered<boolean>('tree-shows-all', false)
const mostRows = 1500

function rowsOf(nodes: readonly NodeView[], all: boolean, sought: string, chosen: NodeView | undefined): Row[] {
  const isListed = (node: NodeView): boolean => {
    const { noun, label, id, visible, clickable, attributes } = node
    if (sought)
      return [noun, label, id, ...Object.values(attributes)].some((text) => text?.toLowerCase().includes(sought))
    return all || node === chosen || (visible && (clickable || label !== undefined || id !== undefined))
  }
  /** The level of each node's children. */
  const inside: number[] = []
  return nodes.flatMap((node) => {
    const level = inside[node.parent ?? -1] ?? 0
    const listed = isListed(node)
    inside[node.at] = level + Number(listed)
    return listed ? { node, level } : []
  })
}
