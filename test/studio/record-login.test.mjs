// A log-in is recorded on Android, gets its iOS and web locators from the inspector, and then passes on all three.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync, statSync, symlinkSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeSuite, repository, trellis } from '../harness/suite.mjs'
import { openPage } from './browser.mjs'
import { paneOf } from './inspect-pane.mjs'
import { connect, startStudio } from './studio.mjs'

const password = 'correct-horse'
const profiles = ['android', 'ios', 'web'].map((name) => `profiles/${name}.yaml`)

test('record on Android, point on iOS and the web, and run on all three', async (t) => {
  const root = makeSuite({
    ...Object.fromEntries(profiles.map((file) => [file, readFileSync(join(repository, file))])),
    'features/login.feature': 'Feature: Logging in\n\n  Scenario: A learner logs in\n',
    // Only iOS asks this, and an interruption is written by hand.
    'locators/reminders.yaml':
      'ready: { ios: notNow }\ndismiss: { ios: [I tap "notNow"] }\nelements:\n  notNow: { ios: { text: Not now } }\n',
  })
  symlinkSync(join(repository, 'demo'), join(root, 'demo'), 'junction')
  const read = (file) => readFileSync(join(root, file), 'utf8')
  const studio = await startStudio(root, ['--on', 'android'])
  t.after(studio.stop)
  const { call, socket } = await connect(studio)
  const page = await openPage(studio.url)
  let isOpen = true
  const closePage = () => isOpen && ((isOpen = false), socket.close(), page.close())
  t.after(closePage)
  const pane = paneOf(page, call)
  const recorded = (words) => page.shows('.cm-line', words)

  await page.open('features/login.feature')
  await page.shows('.device-status', /Connected/)
  await page.shows('.status-bar', /android: simulated phone/)
  await page.click('Record', '.modes')
  // The cursor is in no scenario, and the one that has no step yet is taken.
  assert.match(await page.shows('.device-hint', /Recording/), /into A learner logs in/)
  await pane.click('login_button')
  await pane.click('email_button')
  await pane.choosePage('login', 'email')
  await pane.fill('email_field', 'learner@example.com')
  await pane.click('next_button')
  await pane.choosePage('login', 'password')
  await pane.fill('password_field', password)
  await page.shows('.secrets-notice', /\.env[^]*LOGIN_PASSWORD=…/)
  await pane.click('submit_button')
  await pane.choosePage('home', 'welcomeLearner')
  await pane.click('greeting', 2)
  await page.click('Text', '.step-buttons')
  await recorded(/has the text/)

  const switchTo = async (profile) => {
    await page.browser.$('select[aria-label=Profile]').selectByVisibleText(profile)
    await page.shows(`.glass:has(img[alt$=" ${profile}"])`)
    await page.click('Use', '.modes')
  }
  const saved = (element) => page.shows(`[data-element=${element}][data-state=match]`)
  const point = async (element, node) => {
    await pane.placeOf(node)
    await page.click(`Point at ${element}`, `[data-element=${element}][data-state=lacking]`)
    await pane.click(node)
    await saved(element)
  }
  for (const [profile, ids] of [
    ['ios', ['loginButton', 'emailButton', 'emailField', 'passwordField', 'submitButton']],
    ['web', ['log-in', 'continue-with-email', 'email', 'password', 'Log in']],
  ]) {
    const [logIn, withEmail, emailField, passwordField, submit] = ids
    await switchTo(profile)
    await point('logIn', logIn)
    await pane.click(logIn)
    await point('continueWithEmail', withEmail)
    await pane.click(withEmail)
    await point('email', emailField)
    await point('password', passwordField)
    // Here both fields are on one screen, and the way on from the email is a tap on the password.
    await point('next', passwordField)
    await point('logIn', submit)
    await pane.fill(emailField, 'learner@example.com')
    await pane.fill(passwordField, password)
    await pane.click(submit)
    if (profile === 'ios') await pane.click('Not now')
    // The longer way: select it, and choose among its locators.
    await page.shows('[data-element=greeting][data-state=lacking]')
    await pane.click('greeting', 2)
    await page.click(`Save { ${profile === 'ios' ? 'accessibility' : 'id'}: greeting }`, '.locators')
    await saved('greeting')
  }
  assert.deepEqual(await page.errors(), [])
  await closePage()
  const { output } = await studio.stop()

  assert.equal(
    read('features/login.feature'),
    `Feature: Logging in

  Scenario: A learner logs in
    When I tap "start.logIn"
    And I tap "choice.continueWithEmail"
    And I fill "login.email" with "learner@example.com"
    And I tap "login.next"
    And I fill "login.password" with "\${secret.LOGIN_PASSWORD}"
    And I tap "login.logIn"
    Then "home.greeting" has the text "Welcome, Learner"
`,
  )
  const passwordLines = [
    '  password:',
    '    android: { id: password_field, secret: true }',
    '    ios: { accessibility: passwordField, secret: true }',
    '    web: { id: password, secret: true }',
  ]
  assert.ok(read('locators/login.yaml').includes(passwordLines.join('\n')), read('locators/login.yaml'))

  const run = await trellis(root, ['run'], { LOGIN_PASSWORD: password })
  assert.equal(run.code, 0, run.output)
  assert.match(run.output, /\b3 passed/)

  unlinkSync(join(root, 'demo'))
  const files = readdirSync(root, { recursive: true }).filter((file) => statSync(join(root, file)).isFile())
  assert.deepEqual(
    files.filter((file) => read(file).includes(password)),
    [],
  )
  assert.ok(!(output + run.output).includes(password))
})
