// The line between two panes, which the pointer or the arrow keys move.
import { type Atom, useAtom } from '../kit/atom'

/** `of` says on which side of the line the pane lies that `size` measures. */
export function Splitter({
  label,
  size,
  of,
  least,
}: {
  label: string
  size: Atom<number>
  of: 'left' | 'right' | 'below'
  least: number
}) {
  const upright = of !== 'below'
  const most = Math.round((upright ? innerWidth : innerHeight) * (of === 'left' ? 0.35 : 0.7))
  const resize = (from: number, moved: number): void =>
    size.set(Math.round(Math.max(least, Math.min(most, from + (of === 'left' ? moved : -moved)))))
  const onPointerDown = (down: PointerEvent): void => {
    const [line, from] = [down.currentTarget as HTMLElement, size.value]
    down.preventDefault()
    line.setPointerCapture(down.pointerId)
    line.onpointermove = ({ clientX, clientY }) =>
      resize(from, upright ? clientX - down.clientX : clientY - down.clientY)
    line.onlostpointercapture = () => (line.onpointermove = null)
  }
  const onKeyDown = ({ key }: KeyboardEvent): void =>
    resize(size.value, { ArrowLeft: -24, ArrowUp: -24, ArrowRight: 24, ArrowDown: 24 }[key] ?? 0)
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={upright ? 'vertical' : 'horizontal'}
      aria-valuenow={useAtom(size)}
      aria-valuemin={least}
      aria-valuemax={most}
      {...{ onPointerDown, onKeyDown }}
    />
  )
}
