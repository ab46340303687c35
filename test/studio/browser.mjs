// Opens Studio's page in the installed Chromium, through WebdriverIO.
import { tmpdir } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { remote } from 'webdriverio'
import { chromiumArguments } from '../../dist/platform/web/launch/chromium.js'
import { findExecutable } from '../../dist/system/executables.js'
import { startProgram } from '../harness/suite.mjs'

/** `browser` is WebdriverIO's. A control is named by its label, or else by its text. */
export async function openPage(url, { width = 1440, height = 900 } = {}) {
  const driver = startProgram(tmpdir(), ['chromedriver', '--port=0'], {}, { detached: true })
  // With its group, since a browser behind a wrapper script outlives its session.
  const end = () => process.kill(-driver.child.pid, 'SIGKILL')
  process.once('exit', end)
  let printed = ''
  driver.child.stdout.on('data', (text) => (printed += text))
  await driver.prints(/successfully on port \d+\./)
  const browser = await remote({
    hostname: '127.0.0.1',
    port: Number(/successfully on port (\d+)/.exec(printed)[1]),
    logLevel: 'silent',
    waitforTimeout: patience,
    capabilities: {
      browserName: 'chrome',
      'wdio:enforceWebDriverClassic': true,
      'goog:loggingPrefs': { browser: 'SEVERE' },
      'goog:chromeOptions': {
        binary: findExecutable(['google-chrome', 'chromium']),
        args: [...chromiumArguments([], false, 'auto'), '--force-prefers-reduced-motion'],
      },
    },
  })
  await browser.sendCommand('Emulation.setDeviceMetricsOverride', {
    width,
    height,
    deviceScaleFactor: 1,
    mobile: false,
  })
  await browser.url(url)

  const texts = (selector) =>
    browser.execute((css) => [...globalThis.document.querySelectorAll(css)].map((each) => each.innerText), selector)
  const press = async (element) => browser.elementClick(Object.values(element)[0])
  const page = {
    browser,
    texts,
    /** Waits until an element that the selector matches has a text that the pattern matches, and gives that text. */
    async shows(selector, pattern = /^/) {
      let seen
      const found = async () =>
        (seen = await texts(selector)).filter((text) => pattern.test(text)).map((text) => ({ text }))[0]
      return (await until(found, () => `${selector} to show ${pattern}, but it shows ${JSON.stringify(seen)}`)).text
    },
    lacks: (selector) =>
      until(
        async () => (await texts(selector)).length === 0,
        () => `${selector} to go`,
      ),
    /** Clicks the enabled button, link or tab of that name, within the elements that `scope` matches. */
    click: async (name, scope = 'body') =>
      press(
        await until(
          () => browser.execute(control, name, scope),
          () => `a control "${name}" in ${scope}`,
        ),
      ),
    open: async (path) => {
      await browser.$(`.sidebar [data-path="${path}"]`).click()
      await page.edits(path)
    },
    /** Waits until keys go to that file. An editor keeps its class `cm-focused` for a moment after it has lost the focus. */
    edits: (path) => page.shows(`.editor-pane:has(.file-tabs .front [title="${path}"]) .cm-content:focus`),
    /** What the page has logged as an error since the last call, such as a breach of its policy. */
    errors: async () => (await browser.getLogs('browser')).map(({ message }) => message),
    async close() {
      await browser.deleteSession()
      process.off('exit', end)
      end()
      await driver.ended
    },
  }
  return page
}

/** Gives the first result of `look` that is truthy. */
export async function until(look, wanted = () => String(look)) {
  for (const end = Date.now() + patience; Date.now() < end; await sleep(100)) {
    const result = await look()
    if (result) return result
  }
  throw new Error(`Waited in vain for ${wanted()}`)
}

const patience = Number(process.env.PATIENCE ?? 90_000)

function control(name, scope) {
  const all = [...globalThis.document.querySelectorAll(`:is(${scope}) :is(button, a, [role=button], [role=option])`)]
  const usable = all.filter((each) => !each.disabled && each.checkVisibility())
  const nameOf = (each) => each.getAttribute('aria-label') ?? each.innerText.trim()
  return usable.find((each) => nameOf(each) === name) ?? usable.find((each) => nameOf(each).includes(name))
}
