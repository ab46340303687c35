// The command line of a Chromium browser under test.
import { isOnThisMachine } from '../../../core/loopback'

/** `own` are the profile's. */
export function chromiumArguments(own: readonly string[], headed: boolean, server: string): string[] {
  return [
    ...(headed ? [] : ['--headless', withMouse]),
    '--window-size=1280,800',
    // Chromium does not start as root with its sandbox, and everybody else keeps it.
    ...(process.getuid?.() === 0 && isOnThisMachine(server) ? ['--no-sandbox'] : []),
    ...quiet,
    // Chromium heeds only the last of these.
    `--disable-features=${[...unwanted, ...own.flatMap((arg) => disabling.exec(arg)?.[1] ?? [])].join()}`,
    ...own.filter((arg) => !disabling.test(arg) && !(headed && /^(--)?headless/.test(arg))),
  ]
}

/** With no screen the browser finds no mouse, and apps would show what they have for phones. */
const withMouse =
  '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4'

/** Nothing but the app under test should use the network or the processor. */
const quiet = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-dev-shm-usage',
  '--disable-search-engine-choice-screen',
  '--disable-back-forward-cache',
  // Or else a click that comes before the page's first frame is dropped.
  '--allow-pre-commit-input',
]

const disabling = /^(?:--)?disable-features=(.*)/
const unwanted = [
  // Parts of the browser's own window that are web pages, each with a process.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'PreloadTopChromeWebUI',
  // Services that examine each page.
  'AimServerEligibilityEnabled',
  'AutofillServerCommunication',
  'LensOverlay',
  'OptimizationHints',
  'Translate',
  // Keeps the last page's picture up, and input out, while the next one loads.
  'PaintHolding',
  // Builds a frame's machinery anew for each document.
  'RenderDocument',
  // Takes a swipe to the side for the back button.
  'OverscrollHistoryNavigation',
]
