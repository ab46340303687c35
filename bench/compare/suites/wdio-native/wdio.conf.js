// The WebdriverIO runner on a phone, tuned: one session for all features, and quick polling.
import { readFileSync } from 'node:fs'

const { server, capabilities, waits } = JSON.parse(readFileSync('phone.json', 'utf8'))

// By default each wait for an idle app may take 10 s. With none at all, nothing keeps a tap off a screen that moves.
const settings =
  capabilities.platformName === 'iOS'
    ? { waitForIdleTimeout: waits ? 0.5 : 0, animationCoolOffTimeout: 0 }
    : { waitForIdleTimeout: waits ? 1000 : 0, waitForSelectorTimeout: 0 }

export const config = {
  // Features in one inner list share a worker and its session.
  specs: [['./features/*.feature']],
  maxInstances: 1,
  hostname: '127.0.0.1',
  port: Number(new URL(server).port),
  capabilities: [{ ...capabilities, 'appium:settings': settings }],
  waitforInterval: 50,
  logLevel: 'error',
  framework: 'cucumber',
  cucumberOpts: { import: ['./steps.js'] },
  reporters: ['spec', ['junit', { outputDir: 'reports', outputFileFormat: () => 'junit.xml' }]],
}
