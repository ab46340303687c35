import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { repository } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'
import { startLab } from './lab.mjs'

const screens = join(repository, '../shared/outside/screens')
const skip = !existsSync(screens) && 'the real page sources are not in ../shared/outside/screens'

// The middle of the right node, from its place as the page source writes it.
const bounds = (left, top, right, bottom) => [(left + right) / 2, (top + bottom) / 2]
const frame = (x, y, width, height) => [x + width / 2, y + height / 2]

const cases = {
  'android-network': [
    [{ id: 'android:id/switch_widget' }, bounds(908, 656, 1036, 730)],
    [{ id: 'android:id/title', index: 2 }, bounds(198, 664, 483, 723)],
    [{ testId: 'com.android.settings:id/switchWidget' }, bounds(860, 220, 1080, 420)],
    [{ text: 'Wi-Fi' }, bounds(198, 264, 295, 323)],
    [{ accessibility: 'Wi-Fi' }, bounds(860, 220, 1080, 420)],
    [{ role: 'switch', name: 'Wi-Fi' }, bounds(860, 220, 1080, 420)],
    [{ contains: 'Private DNS' }, bounds(198, 1211, 502, 1264)],
    [{ class: 'ImageButton' }, bounds(0, 66, 154, 220)],
    [{ class: 'android.widget.Switch', index: 1 }, bounds(908, 656, 1036, 730)],
    [{ xpath: '//*[@text="Data Saver"]/following-sibling::*' }, bounds(198, 1017, 253, 1070)],
    [{ uiautomator: 'new UiSelector().textStartsWith("Mobile").instance(1)' }, bounds(198, 811, 426, 870)],
    ['~Search settings', bounds(948, 77, 1080, 209)],
    ['android=new UiSelector().text("Network & internet")', bounds(198, 106, 651, 180)],
    ['//*[@text="T-Mobile"]', bounds(198, 523, 345, 576)],
    ['android.widget.ImageButton', bounds(0, 66, 154, 220)],
  ],
  'android-alarm': [
    [{ id: 'fab' }, bounds(408, 1560, 672, 1824)],
    [{ text: '8:30 AM' }, bounds(88, 308, 461, 469)],
    [{ accessibility: '9:00 AM' }, bounds(88, 667, 461, 828)],
    [{ role: 'button', name: 'Expand alarm', index: 1 }, bounds(871, 623, 1025, 755)],
    ['#tab_menu_timer', bounds(432, 1868, 648, 2088)],
    ['id=action_bar_title', bounds(66, 116, 228, 191)],
  ],
  'android-date-ja': [
    [{ text: '日時を自動的に設定' }, bounds(66, 602, 561, 676)],
    [{ contains: '位置情報' }, bounds(66, 1497, 838, 1651)],
    [{ accessibility: '上へ移動' }, bounds(0, 66, 154, 220)],
  ],
  'ios-settings': [
    [{ id: 'ACCESSIBILITY' }, frame(64, 304, 95, 21)],
    [{ testId: 'PASSWORDS' }, frame(64, 427, 82, 21)],
    [{ accessibility: 'General' }, frame(0, 248, 390, 45)],
    [{ text: 'Privacy' }, frame(0, 336, 390, 45)],
    [{ text: 'Settings' }, frame(15, 94, 135, 42)],
    [{ contains: 'the App Store' }, frame(94, 181, 242, 16)],
    [{ class: 'Cell', index: 1 }, frame(0, 248, 390, 45)],
    [{ xpath: '//XCUIElementTypeCell[@name="Safari"]//XCUIElementTypeStaticText' }, frame(64, 506, 44, 21)],
    [{ predicate: 'type == "XCUIElementTypeStaticText" AND label BEGINSWITH "Sign in"' }, frame(95, 158, 166, 21)],
    [{ classChain: '**/XCUIElementTypeCell[`name == "News"`]/**/XCUIElementTypeStaticText' }, frame(64, 550, 43, 21)],
    ['~APPLE_ACCOUNT', frame(95, 158, 166, 21)],
    ['#NEWS', frame(64, 550, 43, 21)],
    ['-ios predicate string:name == "PASSWORDS"', frame(64, 427, 82, 21)],
    ['-ios class chain:**/XCUIElementTypeCell[3]', frame(0, 292, 390, 45)],
    ['//*[@name="ACCESSIBILITY"]', frame(64, 304, 95, 21)],
  ],
  'ios-keyboards': [
    [{ role: 'switch', name: 'Smart Punctuation' }, frame(319, 399, 51, 31)],
    [{ role: 'button', name: 'General' }, frame(0, 47, 89, 44)],
    [{ text: 'One\u2011Handed Keyboard' }, frame(0, 249, 390, 44)],
  ],
  'ios-calendar-ja': [
    [{ text: '検索' }, frame(284, 47, 49, 44)],
    [{ accessibility: 'リスト' }, frame(227, 47, 50, 44)],
    [{ contains: '進行中' }, frame(51, 249, 339, 51)],
  ],
}

const toolkits = `Feature: Real apps
  @android
  Scenario: A Flutter tab is found by its first line
    Given the phone shows ../toolkits/android-flutter-tabs.xml
    Then I see 1 of "shapes.button(Calendar)"
    And I do not see an alert
    When I tap the text "Calendar"
    Then the phone took one tap, inside 432,2112 and 648,2352

  @android
  Scenario: A Flutter tile and a tab of one name are both listed
    Fails with: the View "Attendance".*\\n.*the Button "Attendance Tab 2 of 5"
    Given the phone shows ../toolkits/android-flutter-tabs.xml
    When I tap "briefly.attendance"

  @ios
  Scenario: React Native's containers count with the label that they repeat
    Given the phone shows ../toolkits/ios-rn-onboarding.xml
    Then I see 1 of "holding(happy to have you)"
    When I tap the text "Start Now"
    Then the phone took one tap, inside 16,766 and 377,806
`

test('each strategy finds the right node in real page sources, through Appium', { skip }, async (t) => {
  const rows = Object.entries(cases).flatMap(([screen, list]) =>
    list.map(([locator, middle]) => ({ screen, platform: screen.split('-')[0], locator, middle })),
  )
  const elements = Object.fromEntries(rows.map(({ platform, locator }, n) => [`node${n}`, { [platform]: locator }]))
  const scenarios = rows.map(
    ({ screen, platform, locator, middle }, n) => `
  @${platform}
  Scenario: ${JSON.stringify(locator)} in ${screen}
    Given the phone shows ${screen}.xml
    When I tap "real.node${n}"
    Then the phone took one tap, at ${middle}`,
  )
  const files = {
    'locators/real.yaml': JSON.stringify({ elements }, null, 2),
    'locators/briefly.yaml': 'elements:\n  attendance: { text: Attendance, timeout: 300ms }\n',
    'features/real.feature': `${toolkits}${scenarios.join('\n')}\n`,
  }
  // A short id gets the app's package in front.
  const { root, env } = await startLab(t, { appId: 'com.google.android.deskclock', files })
  await verifyScenarios(t, root, ['features/real.feature'], { ...env, SCREENS: screens })
})
