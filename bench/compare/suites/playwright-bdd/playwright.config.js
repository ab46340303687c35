// playwright-bdd, with one worker and Chromium's headless shell, as its users have it.
// Playwright gives each scenario a new browser context.
import { execFileSync } from 'node:child_process'
import { defineConfig } from '@playwright/test'
import { defineBddConfig } from 'playwright-bdd'

export default defineConfig({
  testDir: defineBddConfig({ features: 'features/*.feature', steps: 'steps.js' }),
  workers: 1,
  reporter: [
    ['list'],
    ['junit', { outputFile: 'reports/junit.xml' }],
    ['html', { outputFolder: 'reports/html', open: 'never' }],
  ],
  use: {
    baseURL: process.env.BENCH_URL,
    viewport: { width: 1280, height: 800 },
    launchOptions: { executablePath: execFileSync('which', ['chromium-headless-shell'], { encoding: 'utf8' }).trim() },
  },
})
