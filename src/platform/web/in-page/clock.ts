// Time, without the timers and clocks that an app under test may have replaced with fakes.

export function now(): number {
  return document.createEvent('Event').timeStamp
}

export function pause(milliseconds: number): Promise<unknown> {
  return new Promise((resolve) => AbortSignal.timeout(milliseconds).addEventListener('abort', resolve))
}

/** A tab in the background gets no frames, so there is a limit to the wait. */
export function nextFrame(limit = 100): Promise<unknown> {
  return Promise.race([new Promise((resolve) => requestAnimationFrame(resolve)), pause(limit)])
}
