// Gives files to a file input, which may be hidden, or be opened by a button.
import type { Target } from '../../../suite/locators/references'
import type { Outcome } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import type { Finder } from '../elements/finder'
import type { Seen } from '../protocol'
import { webdriverIOOf } from '../../../webdriver/webdriverio'

export async function upload(finder: Finder, target: Target, seen: Seen, files: readonly string[]): Promise<Outcome> {
  const { input, channel, pointer, profile } = finder
  if (seen.point && !(await input.press(target, seen.point, (at) => pointer.click(at)))) return false
  const picker = await finder.call(target, 'pickerOfHeld')
  if (!picker && !seen.point) return false
  if (!picker) throw new StepFailure('It is no file input and holds none, and a click on it opened none.')
  if (files.length > 1 && !picker.multiple) throw new StepFailure(`It takes one file, and not ${files.length}.`)
  const paths: string[] = []
  for (const file of files) {
    // A Grid or a cloud needs a copy. A driver that takes none can only be one that sees our files.
    paths.push(
      profile.server === 'auto'
        ? file
        : await (await webdriverIOOf(channel.driver, profile)).uploadFile(file).catch(() => file),
    )
  }
  return (
    (await finder.withElement(target, 'picker', (id) => channel.driver.elementSendKeys(id, paths.join('\n')))) ||
    (seen.point ? Promise.reject(new StepFailure('The file input that it opened went away.')) : false)
  )
}
