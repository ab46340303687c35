// What can be done to an element. Each waits until a person could do it, and then happens exactly once.
import type { Match, Purpose } from '../platform/device'
import type { Target } from '../suite/references'
import type { Scene } from './scene'
import { theOnly, waitFor } from './wait'

export function tap(scene: Scene, target: Target): Promise<void> {
  return act(scene, target, 'tap', (match) => match.tap())
}

export function fill(scene: Scene, target: Target, text: string): Promise<void> {
  return act(scene, target, 'fill', (match) => match.fill(text))
}

export function type(scene: Scene, target: Target, text: string): Promise<void> {
  return act(scene, target, 'type', (match) => match.type(text))
}

export async function scrollTo(scene: Scene, target: Target): Promise<void> {
  let scroll = scene.device.scroller(target)
  let [moves, movesBefore] = [0, 0]
  await waitFor(scene, target, {
    purpose: 'see',
    judge: (sighting) => (sighting.matches.length > 0 ? { result: undefined } : { kind: 'absent', sighting }),
    async nudge() {
      if (moves >= mostMoves) return false
      if (await scroll()) return ++moves > 0 && movesBefore === 0
      // The list may not have been there yet, or may load more. The search starts again, but the clock does not.
      scroll = scene.device.scroller(target)
      movesBefore = moves
      return false
    },
  })
  await scene.device.reveal(target)
}

/** An endless feed has no end to stop at. */
const mostMoves = 200

function act(scene: Scene, target: Target, purpose: Purpose, send: (match: Match) => Promise<boolean>): Promise<void> {
  return waitFor(scene, target, {
    purpose,
    judge: theOnly(async (match) => {
      if (!match.enabled) return { kind: 'disabled' }
      if (match.obstacle) return { kind: 'obstacle', obstacle: match.obstacle }
      return (await send(match))
        ? { result: undefined }
        : { kind: 'obstacle', obstacle: 'is replaced or covered each time, just before the input lands' }
    }),
  })
}
