// What Windows can do, and what to do instead of the rest.
import type { Profile } from '../../suite/model'
import type { Ability, Keystroke, Support } from '../abilities'
import type { Problem } from '../device'
import { needsLayout, virtualKey } from './keys'

const ownApp = "the profile's app"

export const support: Support = {
  ...{
    doubleTap: true,
    longPress: true,
    rightClick: true,
    table: true,
    hover: true,
    drag: 'in one jump',
    pressKeyIn: true,
  },
  ...{ choose: true, slide: 'by arrow keys', checked: true, focused: true, attribute: true },
  ...{ swipe: true, swipeOn: true, pull: true, pullOn: true, pinch: true, pinchOn: true, touch: true, tapAt: true },
  ...{ launchApp: ownApp, closeApp: ownApp, restartApp: true, appState: ownApp },
  ...{ back: true, forward: true, title: true, setWindowSize: 'with its frame' },
  ...{ pressKey: true, pressKeyCode: 'virtual-key codes', setClipboard: true, clipboard: 'lines are joined' },
  ...{ pushFile: 'if the server allows it', pullFile: true },
}

export function abilityProblem(ability: Ability, { server }: Profile): Problem | undefined {
  if (ability === 'pushFile' && server === 'auto') {
    return {
      cause: 'The Appium that Trellis starts may not write files.',
      remedy: 'Start one with --allow-insecure windows:modify_fs, and set "server:" to its URL.',
    }
  }
  return instead[ability]
}

export function keyProblem({ key, modifiers }: Keystroke): Problem | undefined {
  if (modifiers.length === 0 || virtualKey(key) !== undefined) return undefined
  return { cause: needsLayout(key), remedy: 'Use a letter, a digit or a named key, or tap the command in its menu.' }
}

const dialogs = {
  cause: 'The Windows driver has no commands for alerts.',
  remedy: 'A dialog is made of ordinary elements: check its text, and tap its button.',
}

const instead: Readonly<Partial<Record<Ability, Problem>>> = {
  alert: dialogs,
  answerAlert: dialogs,
  upload: {
    cause: 'The Windows driver cannot hand a file to an element.',
    remedy: 'Open the file dialog, fill its field with the path, and tap its button.',
  },
  resetApp: {
    cause: 'The Windows driver cannot clear what an app has stored.',
    remedy: 'Clear it with a "prerun:" capability, which runs before each scenario.',
  },
}
