// Chooses Chromium's headless shell, which has the same engine as the whole browser and costs less.
import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { runVariables } from '../../../core/run-variables'
import type { SlotOptions } from '../../../devices/launch'
import type { Capabilities } from '../../../suite/model'
import { findExecutable } from '../../../system/executables'

/** Undefined where the whole browser may be needed. Debian keeps its shell in step with `browser` and its driver. */
export function shellInPlaceOf(
  browser: string,
  given: Capabilities,
  { headed, root }: SlotOptions,
): string | undefined {
  // The shell's viewport and text differ a little, and a baseline must fit on a machine without it too.
  const hasBaselines = process.env[runVariables.updateBaselines] || existsSync(join(root, 'baselines'))
  const isPlain = !('goog:chromeOptions' in given) && given[shellCapability] !== false && !given.webSocketUrl
  if (headed || hasBaselines || !isPlain || basename(browser) !== 'chromium') return undefined
  // The one on the PATH is a script, and a driver that ends it leaves the browser running.
  return findExecutable([join(browser, '../../lib/chromium/chromium-headless-shell')])
}

const shellCapability = 'trellis:headlessShell'
