// One past screen, as a picture or as a page that runs no script, with its marks and what can be pointed at.
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import type { Box, CopiedElement, Moment, Trace, TraceNode } from '../../core/trace'
import { labelOf, Outline } from '../../platform/nearest/outline'
import { describe, locatorsOf, matchesOf, type PastScreen } from './locators'
import { rebuild } from './rebuilding'

export interface ScreenProps {
  readonly trace: Trace
  readonly moment: Moment
  readonly caption: string
  readonly typed: string
  /** The node's description, and then its locators. */
  onPoint(lines: readonly string[]): void
}

export function Screen({ trace: { contents, people }, moment, caption, typed, onPoint }: ScreenProps) {
  const [tree, picture, page] = [moment.tree, moment.picture, moment.page].map((place) => contents[place ?? -1])
  const outline = useMemo(() => new Outline(JSON.parse(tree ?? '') as TraceNode), [tree])
  const [stage, holder] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)]
  const [room, setRoom] = useState({ width: 0, height: 0 })
  const [pixels, setPixels] = useState({ width: 1, height: 1 })
  const [document, setDocument] = useState<Document>()
  const [pointed, setPointed] = useState<TraceNode>()
  const width = moment.width ?? pixels.width
  const height = moment.height ?? (width * pixels.height) / pixels.width
  const scale = Math.min(1, room.width / width, room.height / height)

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setRoom(entry.contentRect))
    if (stage.current) observer.observe(stage.current)
    return () => observer.disconnect()
  }, [])
  useLayoutEffect(() => {
    if (!page || !holder.current) return undefined
    const texts = (moment.texts ?? []).map((place) => contents[place] ?? '')
    const iframe = rebuild(JSON.parse(page) as CopiedElement, texts, holder.current)
    setDocument(iframe.contentDocument ?? undefined)
    return () => iframe.remove()
  }, [page, moment.texts])

  const screen: PastScreen = { outline, document, platform: people[moment.person]?.platform ?? '' }
  const found = typed.trim() === '' ? undefined : matchesOf(typed, screen)
  const point = (node: TraceNode | undefined): void => {
    if (!node || node === pointed) return
    setPointed(node)
    onPoint([describe(node, screen), ...locatorsOf(node, screen)])
  }
  const onPointerMove = ({ clientX, clientY, currentTarget }: PointerEvent): void => {
    const corner = (currentTarget as Element).getBoundingClientRect()
    point(nodeAt(outline, (clientX - corner.x) / scale, (clientY - corner.y) / scale))
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key]
    if (!step) return
    event.preventDefault()
    const nodes = outline.visible.filter((node) => node.clickable || labelOf(node))
    point(nodes.at(((pointed ? nodes.indexOf(pointed) : -1) + step) % nodes.length))
  }
  const mark = (kind: string) => (box: Box) => {
    const [left, top, across, down] = [box.x, box.y, box.width, box.height].map((each) => `${each * scale}px`)
    return <div class={`mark ${kind}`} style={{ left, top, width: across, height: down }} />
  }
  const shown = pointed && outline.visible.includes(pointed) ? pointed.details?.rect : undefined

  return (
    <figure class="screen">
      <figcaption>
        <b>{caption}</b>
        <span class="address">{moment.url}</span>
        <output>{Array.isArray(found) ? `${found.length} match${found.length === 1 ? '' : 'es'}` : found}</output>
      </figcaption>
      <div class="stage" ref={stage}>
        <div
          class="glass"
          role="group"
          aria-label={`${caption}. The arrow keys point at its elements.`}
          tabIndex={0}
          style={{ width: `${width * scale}px`, height: `${height * scale}px` }}
          {...{ onPointerMove, onKeyDown }}
        >
          <div
            class="page"
            inert
            ref={holder}
            style={{ width: `${width}px`, height: `${height}px`, transform: `scale(${scale})` }}
          />
          {picture && (
            <img
              alt=""
              src={`data:image/png;base64,${picture}`}
              onLoad={({ currentTarget: image }) =>
                setPixels({ width: image.naturalWidth, height: image.naturalHeight })
              }
            />
          )}
          {moment.marks.map(mark('target'))}
          {Array.isArray(found) && found.map(mark('found'))}
          {shown && mark('pointed')(shown)}
        </div>
      </div>
    </figure>
  )
}

/** The smallest that lies there. */
function nodeAt({ visible }: Outline, x: number, y: number): TraceNode | undefined {
  const area = ({ details }: TraceNode): number => (details ? details.rect.width * details.rect.height : Infinity)
  const holds = (box?: Box): boolean =>
    box !== undefined && x >= box.x && y >= box.y && x <= box.x + box.width && y <= box.y + box.height
  return visible
    .filter(({ details }) => holds(details?.rect))
    .reverse()
    .sort((one, other) => area(one) - area(other))[0]
}
