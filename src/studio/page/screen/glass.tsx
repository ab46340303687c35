// The picture of the screen, with outlines on it, and what the pointer does there.
import { useRef } from 'preact/hooks'
import type { Box, NodeView, ScreenView } from '../../inspecting/protocol'
import { pick } from '../inspector/picking'
import { awaited, presence } from '../inspector/presence'
import { useAtom } from '../kit/atom'
import { Icon } from '../kit/icon'
import {
  act,
  click,
  closeEntry,
  entryNumber,
  mode,
  onceRead,
  openEntry,
  scroll,
  touch,
  working,
} from '../recorder/acting'
import { AlertAnswer } from '../recorder/alert-answer'
import { ValueEntry } from '../recorder/value-entry'
import { describe, entering, hovered, selected } from './live'
import { nodeAt } from './nodes'
import { Stream } from './stream'

export interface Size {
  readonly width: number
  readonly height: number
}

/** `size` is the picture's, in pixels. */
export function Glass({ view, size }: { view: ScreenView; size: Size }) {
  const [current, isWorking, field] = [useAtom(mode), useAtom(working), useAtom(entering)]
  const [chosen, pointed, known] = [useAtom(selected), useAtom(hovered), useAtom(presence)]
  const selects = useAtom(awaited) !== undefined || current === 'inspect'
  const entry = useAtom(entryNumber)
  const width = view.width ?? size.width
  const height = (size.height * width) / size.width
  const press = useRef<{ x: number; y: number; time: number }>(undefined)

  const shareOf = ({ currentTarget, clientX, clientY }: MouseEvent) => {
    const frame = (currentTarget as Element).getBoundingClientRect()
    return { x: (clientX - frame.left) / frame.width, y: (clientY - frame.top) / frame.height }
  }
  const under = ({ x, y }: { x: number; y: number }, anything: boolean): NodeView | undefined =>
    nodeAt(view, x * width, y * height, anything)

  const release = (event: PointerEvent): void => {
    const [from, to] = [press.current, shareOf(event)]
    press.current = undefined
    if (!from) return
    if (selects || event.altKey || event.button !== 0) return pick(under(from, true))
    const [across, down] = [(to.x - from.x) * width, (to.y - from.y) * height]
    const [isDrag, isHeld] = [
      Math.hypot(across, down) > Math.min(width, height) / 12,
      event.timeStamp - from.time > 800,
    ]
    const direction = Math.abs(across) > Math.abs(down) ? (across < 0 ? 'left' : 'right') : down < 0 ? 'up' : 'down'
    const atPoint = { verb: 'tap at', x: from.x, y: from.y } as const
    const seen = under(from, false)
    // The value box names its control, and must be there for the first key. A swipe would not move a slider.
    if (seen && (seen.control === 'slider' || (seen.control === 'field' && !isDrag && !isHeld))) return openEntry(seen)
    onceRead((now) => {
      const node = nodeAt(now, from.x * width, from.y * height, false)
      if (isDrag) act({ verb: 'swipe', direction })
      else if (node && isHeld) act({ verb: 'long press', node: node.at })
      else if (node) touch(node, () => click(node, current === 'record' || node.control ? undefined : atPoint))
      // A click beside the value box only closes it.
      else if (entering.value) closeEntry()
      else act(atPoint)
    })
  }

  const place = ({ x, y, width: wide, height: high }: Box) => ({
    left: `${(x / width) * 100}%`,
    top: `${(y / height) * 100}%`,
    width: `${(wide / width) * 100}%`,
    height: `${(high / height) * 100}%`,
  })
  const lit = pointed.flatMap((at) => view.nodes[at] ?? [])
  const tagged = field ? undefined : lit[0]
  return (
    <>
      <div
        class="touch"
        data-mode={selects ? 'inspect' : current}
        data-screen={view.id}
        aria-busy={isWorking}
        onPointerDown={(event) => {
          press.current = { ...shareOf(event), time: event.timeStamp }
          event.currentTarget.setPointerCapture(event.pointerId)
        }}
        onPointerUp={release}
        onPointerMove={(event) => {
          const at = under(shareOf(event), selects)?.at
          if (at !== hovered.value[0]) hovered.set(at === undefined ? [] : [at])
        }}
        onPointerLeave={() => hovered.set([])}
        onContextMenu={(event) => event.preventDefault()}
        onWheel={view.platform === 'web' ? turnWheel : undefined}
      >
        <Stream ratio={size.width / size.height} />
        {known?.elements
          .flatMap(({ nodes }) => nodes.flatMap((at) => view.nodes[at] ?? []))
          .map(({ box }) => (
            <div class="outline named" style={place(box)} />
          ))}
        {lit.map(({ box }) => (
          <div class="outline pointed" style={place(box)} />
        ))}
        {chosen && <div class="outline chosen" style={place(chosen.box)} />}
        {tagged && (
          <div class="outline" style={place(tagged.box)}>
            <span
              class="outline-tag clip"
              data-below={tagged.box.y < height / 14}
              data-right={tagged.box.x > width / 2}
            >
              {known?.names[tagged.at]?.[0] ?? describe(tagged)}
            </span>
          </div>
        )}
        {isWorking && <Icon name="spinner" label="Working" />}
      </div>
      <AlertAnswer />
      {field && (
        <ValueEntry
          key={entry}
          node={field}
          top={field.box.y / height}
          bottom={(field.box.y + field.box.height) / height}
        />
      )}
    </>
  )
}

let scrolling = false

/** A turn of the wheel is many events, and scrolls once. */
function turnWheel(event: WheelEvent): void {
  event.preventDefault()
  if (scrolling || Math.abs(event.deltaY) < 4) return
  scrolling = true
  void scroll(event.deltaY < 0 ? 'up' : 'down').finally(() => setTimeout(() => (scrolling = false), 250))
}
