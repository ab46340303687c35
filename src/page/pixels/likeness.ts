// The visual check: waits until the screen, or one element, has settled and looks like its baseline.
import { now, sleep } from '../../core/clock'
import type { Match } from '../../platform/device'
import { StepFailure } from '../../core/failure'
import type { Target } from '../../suite/locators/references'
import { type Box, compareScreens, type Comparison, crop } from '../../vision'
import type { ScenarioContext } from '../context'
import { theOnly, waitFor } from '../waiting/wait'
import { asStepFailure } from '.'
import { runVariables } from '../../core/run-variables'
import { Baseline } from './baselines'
import { takeShot } from './shot'

export interface Likeness {
  readonly name: string
  /** Without one, the whole screen. */
  readonly element?: Target
  readonly masks: readonly Target[]
}

interface View {
  readonly image: Buffer
  readonly masks: readonly Box[]
}

export async function untilAlike(context: ScenarioContext, likeness: Likeness): Promise<void> {
  const baseline = new Baseline(context.root, context.profile.name, likeness.name)
  const expected = baseline.read()
  const updating = process.env[runVariables.updateBaselines] !== undefined
  const timeout = likeness.element?.timeout ?? context.profile.timeout
  const deadline = now() + timeout
  const compare = (one: Buffer, { image, masks }: View): Promise<Comparison> =>
    compareScreens(one, image, { masks }).catch(asStepFailure)

  let view = await viewOf(context, likeness)
  for (let late = false; ; late = now() > deadline) {
    const before = view
    await sleep(pause)
    view = await viewOf(context, likeness)
    // A frame in the middle of an animation is neither a pass nor a baseline.
    const settled = before.image.equals(view.image) || (await compare(before.image, view)).equal
    // With --update-baselines, a baseline that cannot be read is replaced like any other.
    const comparing = settled && expected ? compare(expected, view) : undefined
    const comparison = await (updating ? comparing?.catch(() => undefined) : comparing)
    if (comparison?.equal) return
    // What differs may only be late, so a baseline is replaced no sooner than the check would have failed.
    if (settled && updating && (late || !comparison)) {
      baseline.write(view.image)
      return context.note(`Wrote the baseline ${baseline.file}.`)
    }
    if (settled && !expected) {
      context.attach('Actual', 'image/png', view.image)
      throw new StepFailure(
        `There is no baseline ${baseline.file}.\nIf the attached picture is right, run again with --update-baselines.`,
      )
    }
    if (!late) continue
    const subject = likeness.element?.name ?? 'The screen'
    const change = comparison ?? (await compare(before.image, view))
    if (change.equal) continue
    attachDifference(context, comparison && expected ? expected : before.image, view.image, change.diff)
    throw new StepFailure(
      comparison
        ? `${subject} does not look like ${baseline.file}: ${change.reason}.\nIf the change is right, run again with --update-baselines.`
        : `${subject} did not stop changing: ${change.reason}.\nName what moves in the step: … ignoring "page.element"`,
    )
  }
}

/** Between two screenshots that must agree, in milliseconds. */
const pause = 200

async function viewOf(context: ScenarioContext, { element, masks }: Likeness): Promise<View> {
  const { device } = context
  const match = element && (await inView(context, element))
  const rect = await match?.rect()
  const covered = [{ x: 0, y: 0, width: 1e6, height: await device.surface.statusBar() }]
  for (const mask of masks) {
    const matches = await waitFor<readonly Match[]>(context, mask, {
      purpose: 'see',
      judge: (looked) => (looked.matches.length > 0 ? { result: looked.matches } : { kind: 'absent', looked }),
    })
    covered.push(...(await Promise.all(matches.map((each) => each.rect()))))
  }
  const shot = await takeShot(device)
  const area = rect ? shot.pixelsOf(rect) : shot.whole
  const spills = Math.max(
    -area.x,
    -area.y,
    area.x + area.width - shot.whole.width,
    area.y + area.height - shot.whole.height,
  )
  if (element && spills > 3) {
    throw new StepFailure(
      `${element.name} does not fit on the screen, so a part of it would go unchecked.\nCompare smaller elements, or use a larger window.`,
    )
  }
  const [left, top] = [Math.max(0, Math.floor(area.x)), Math.max(0, Math.floor(area.y))]
  return {
    image: rect ? await crop(shot.image, area).catch(asStepFailure) : shot.image,
    masks: covered.map(shot.pixelsOf).map((box) => ({ ...box, x: box.x - left, y: box.y - top })),
  }
}

async function inView(context: ScenarioContext, element: Target): Promise<Match> {
  const find = (): Promise<Match> =>
    waitFor(context, element, { purpose: 'see', judge: theOnly((result) => ({ result })) })
  const match = await find()
  if (!match.outOfView) return match
  await context.device.reveal(element)
  return find()
}

/** In the form that Allure shows as expected, actual and difference. Other reports show the plain picture. */
function attachDifference(context: ScenarioContext, expected: Buffer, actual: Buffer, diff: Buffer): void {
  const pictures = Object.entries({ expected, actual, diff }).map(([name, png]) => [
    name,
    `data:image/png;base64,${png.toString('base64')}`,
  ])
  context.attach(
    'Expected, actual and difference',
    'application/vnd.allure.image.diff',
    Buffer.from(JSON.stringify(Object.fromEntries(pictures))),
  )
  context.attach('Difference', 'image/png', diff)
}
