// What `trellis check` says of abilities, data, tables and optional steps.
import { test } from 'node:test'
import { findsWhatIsMarked } from '../harness/findings.mjs'

const page = `
open: { web: /, mobile: "app://home" }
elements:
  name: { id: name }
  star: { ocr: Star }
  link:
    web: { css: a }
    mobile: { id: link }
methods:
  wobble:
    steps:
      mobile: [I rotate the device to landscape]
      web: [I reload the page]
  fill all:
    - "I fill in the form:" # error: needs a table
`

test('each mistake is found before a run', () =>
  findsWhatIsMarked({
    'locators/home.yaml': page,
    'features/a.feature': String.raw`
Feature: Mistakes
  @web
  Scenario: Abilities
    When I shake the device # error: web|browser
    And if I see "name", I lock the device # error: web|browser
    And if I see "name", I tpa "name" # error: No step definition matches: I tpa
    And I double tap "star"
    And I check "star" # error: found in a screenshot
    And I do "fill all"
  @android @ios @web
  Scenario: A method for each platform
    When $home.wobble()
    And $home.wobbel() # error: Did you mean "wobble"
    And $home.wobble(1) # error: takes no arguments
    And I tap "link"
  @android
  Scenario: Not on a phone
    When I reload the page # error: android
    And my code uses the browser
  @web
  Scenario: Values
    When I press the key "Entr" # error: Did you mean "Enter"
    And I press the key "ctrl+Shift+K"
    And I long press "name" for 2 # error: has no unit
    And I tap at 120%, 5% # error: not on the screen
    And I set the location to "Paris" # error: not a place
    And I set the locale to "Chinese" # error: not a locale
    And I upload "nothing.png" to "name" # error: no file "nothing.png"
    Then "name" matches the pattern "(" # error: Invalid regular expression
    And "name" matches the pattern ".*" # error: proves nothing
    And "name" has the texts: # error: needs a table
    And I fill in the form: # error: two columns
      | name |
    And I fill in the form: # error: Did you mean "name"
      | nmae | Ann |
    And I see "name" # error: takes no table
      | name |
  @web
  Scenario: Other words
    Expected: "each" names the step that was meant
    When I press "name" # error: Did you mean: I tap "<element>"
    And I select "a" from "name" # error: Did you mean: I choose
    And I tick "name" # error: Did you mean: I check
    And I wait 2 seconds # error: Steps wait by themselves
    And if I see "name" then I tap "name" # error: An optional step is written
    And I drag "name" onto "name" # error: dropped on itself
    Then "name" is visible # error: Did you mean: I see "<element>"
    And I shouldn't see "name" # error: Did you mean: I do not see "<element>"
    And I see "Hello there" # error: write: the text "Hello there"
  @web
  Scenario: Data
    When I fill "name" with "@{total}" # warning: plain text here
    And I remember the text of "name" as "order"
    Then I do not see the text "@{ordr}" # error: Did you mean "order"
    And I press the key "@{order}"
    And I see the text "\@{ordr}"
    And if I see "name", I remember "a" as "maybe" # error: only sometimes
    And I fill "name" with "@{secret.TRELLIS_UNSET}" # warning: TRELLIS_UNSET is not set
    And I remember "a" as "unique" # error: Nothing can be remembered
`.replaceAll('@{', '${'),
    'step-definitions/steps.js': `const { browser, device, When } = require('trellis-bdd')
When('my code uses the browser', async function () {
  await device.back()
  if (this.parameters.web) await browser.forward()
  await browser.reload() // error: cannot be done on android
  await this.pages.home.elements.name.hover() // error: cannot hover
})
`,
    'features/b.feature': `# language: zh-CN
@web
功能: 错误
  场景: 中文
    当点击“nmae” # error: Did you mean "name"
    那么$name已勾选 # error: leave a space
    并且如果看到“name”就将“name”设置为“甲”
    并且在“name”里输入“甲”
    并且没有看到“name” # error: Did you mean: 看不到 "<元素>"
    并且点击“home。name” # error: write a plain dot
    并且摇一摇设备 # error: web|browser
`,
  }))
