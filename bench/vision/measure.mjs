// The measurements on the real screenshots. Each gives one record a trial.
import { sameText } from '../../dist/core/text.js'
import { findPhrase, findPicture, readScreen } from '../../dist/vision/index.js'
import { chooseCrops, erased, names, rescaled, screenshot, seeded } from './crops.mjs'
import { labels } from './labels.mjs'

/** Seeks each crop on its screenshot twice, on the same with the crop erased, and on the other system's screenshot. */
export async function measureCrops({ seed, perScreen }) {
  const [random, excluded, trials] = [seeded(seed), { flat: 0, repeated: 0 }, []]
  for (const name of names) {
    const png = screenshot(name)
    const foreign = screenshot(name.startsWith('ios') ? 'android-settings' : 'ios-general')
    for (const [index, { kind, area }] of (await chooseCrops(png, perScreen, random, excluded)).entries()) {
      const factor = index % 10 === 8 ? 0.5 : index % 10 === 9 ? 3 : 0.5 * 6 ** random()
      const picture = await rescaled(png, area, factor)
      const first = await timed(() => findPicture(png, picture))
      const again = await timed(() => findPicture(png, picture))
      const without = await erased(png, area)
      const absent = [
        await timed(() => findPicture(without, picture)),
        await timed(() => findPicture(foreign, picture)),
      ]
      trials.push({ name, kind, area, factor, first, again, absent })
    }
  }
  return { trials, excluded }
}

/** Whether there is exactly one match, with all four edges within 3 pixels. */
export function isFound({ matches }, { left, top, width, height }) {
  if (matches.length !== 1) return false
  const { box } = matches[0]
  const errors = [box.x - left, box.y - top, box.x + box.width - left - width, box.y + box.height - top - height]
  return errors.every((error) => Math.abs(error) <= 3)
}

export async function measureSwitch(factors) {
  const area = { left: 880, top: 1250, width: 170, height: 96 }
  const [on, off] = ['on', 'off'].map((state) => screenshot(`android-network-airplane-${state}`))
  const trials = []
  for (const factor of factors) {
    for (const [own, other] of [
      [on, off],
      [off, on],
    ]) {
      const picture = await rescaled(own, area, factor)
      const [wrong, right] = [await findPicture(other, picture), await findPicture(own, picture)]
      trials.push({ toldApart: isFound(right, area) && wrong.matches.length === 0, right, wrong })
    }
  }
  return trials
}

/** A label counts when it is found letter for letter, at a place that no other label has claimed. */
export async function measureReading(screens = Object.keys(labels)) {
  const trials = []
  for (const name of screens) {
    const reading = await timed(() => readScreen(screenshot(name)))
    const claimed = []
    const isFree = (box) => !claimed.some((other) => Math.abs(other.y - box.y) < 15)
    const missed = labels[name]
      .toSorted((a, b) => b.length - a.length)
      .filter((label) => {
        const box = findPhrase(reading, label, sameText).find(isFree)
        if (box) claimed.push(box)
        return !box
      })
    trials.push({ name, count: labels[name].length, missed, reading })
  }
  return trials
}

/** CPU time is that of all threads of the process. */
async function timed(work) {
  const [start, before] = [performance.now(), process.cpuUsage()]
  const result = await work()
  const { user, system } = process.cpuUsage(before)
  return { ...result, wall: performance.now() - start, cpu: (user + system) / 1000 }
}
