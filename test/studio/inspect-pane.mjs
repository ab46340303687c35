// Works the device's pane in Chromium with a real pointer and real keys.
import { until } from './browser.mjs'

/** `call` is that of `connect`, and is only asked where a node lies. */
export function paneOf(page, call) {
  const { browser } = page
  let view
  const glass = () =>
    browser.execute(() => {
      const touch = globalThis.document.querySelector('.touch[aria-busy=false]')
      const image = touch?.previousElementSibling
      if (!image?.complete || !image.naturalWidth) return null
      return { screen: touch.dataset.screen, pixels: image.naturalWidth, ...touch.getBoundingClientRect().toJSON() }
    })

  /** Waits until the pane shows a node with that id or label, or the one that a function picks, and gives its middle in Studio's window. */
  async function placeOf(name) {
    const find =
      typeof name === 'function'
        ? name
        : (nodes) => nodes.findLast(({ id, label, hit }) => hit && (id === name || label === name))
    return until(
      async () => {
        const shown = await glass()
        if (shown && shown.screen !== view?.id) view = await call('inspecting.screen')
        const node = view && find(view.nodes)
        if (!node?.hit || shown?.screen !== view.id) return undefined
        const scale = shown.width / (view.width ?? shown.pixels)
        const { x, y, width, height } = node.hit
        return { x: Math.round(shown.x + (x + width / 2) * scale), y: Math.round(shown.y + (y + height / 2) * scale) }
      },
      () => `"${name}" on the device's screen`,
    )
  }
  const mouse = (...actions) => browser.performActions([{ type: 'pointer', id: 'mouse', actions }])
  const pane = {
    placeOf,
    async click(name, button = 0) {
      const move = { type: 'pointerMove', ...(await placeOf(name)) }
      await mouse(move, { type: 'pointerDown', button }, { type: 'pointerUp', button })
    },
    /** All in one task of the page, so that no load on the machine can come between them. */
    async clickAtOnce(...names) {
      const places = []
      for (const name of names) places.push(await placeOf(name))
      await browser.execute((points) => {
        const touch = globalThis.document.querySelector('.touch')
        for (const { x: clientX, y: clientY } of points)
          for (const type of ['pointerdown', 'pointerup'])
            touch.dispatchEvent(new globalThis.PointerEvent(type, { clientX, clientY, pointerId: 1, bubbles: true }))
      }, places)
    },
    async wheel(name, deltaY) {
      const turn = { type: 'scroll', ...(await placeOf(name)), deltaX: 0, deltaY }
      await browser.performActions([{ type: 'wheel', id: 'wheel', actions: [turn] }])
    },
    /** Waits until the pane shows what the device does, since the screen before may have nodes of the same names. */
    caughtUp: () => until(async () => (await glass())?.screen === (await call('inspecting.screen')).id),
    idle: () => page.shows('.touch[aria-busy=false]'),
    async drag(name, down) {
      const { x, y } = await placeOf(name)
      const [press, release] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }))
      await mouse({ type: 'pointerMove', x, y }, press, { type: 'pointerMove', x, y: y + down }, release)
    },
    async fill(name, text) {
      await pane.click(name)
      await page.shows('.value-entry')
      await browser.keys([...text, 'Enter'])
      await page.lacks('.value-entry')
    },
    /** Once the pane has made its own guess about this screen, which would otherwise overrule the choice. */
    async choosePage(name, guess) {
      const field = browser.$('#inspector-page')
      await until(
        async () => (await field.getValue()) === guess,
        () => `the page to be taken for ${guess}`,
      )
      await field.click()
      await browser.keys([...name, 'Tab'])
    },
  }
  return pane
}
