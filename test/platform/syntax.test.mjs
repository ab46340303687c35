// The selector checks refuse real mistakes with a useful sentence, and accept what the real engines accept.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { describe, test } from 'node:test'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { uiSelectorProblem } from '../../dist/platform/android/ui-selector-syntax.js'
import { classChainProblem } from '../../dist/platform/ios/syntax/class-chain-syntax.js'
import { predicateProblem } from '../../dist/platform/ios/syntax/predicate-syntax.js'
import { cssProblem } from '../../dist/platform/web/elements/css-syntax.js'
import { xpathProblem } from '../../dist/platform/selectors/xpath-syntax.js'

const lines = (strings) => strings.raw[0].trim().split(/\n\s*/)

const xpath1 = lines`
  //android.widget.Button[@text="Log in" and(@enabled='true')]
  (//a[contains(normalize-space(.), 'nope(')])[last()-1]/following-sibling::*[1]
  //*[@label=concat("Bob's 5", '"')] | .//div/div[position() mod 2 = 0]/text()
  //*[@text='C:\'][@content-desc="設定 “x”"]/..
  //*[local-name()='svg']/child::node()`

const xpathMistakes = [
  ['', /empty/],
  ['//a[@id="x"', /"\[" is never closed/],
  ['//a[@id="x]', /quote is never closed/],
  [String.raw`//a[.='Bob\'s']`, /backslash/],
  ['//a[.=“x”]', /curly/],
  ['//a[contain(@id, "x")]', /did you mean contains\(\)/],
  ['//a[contains(@id="x")]', /two arguments/],
  ['//a[@id=="x"]', /single =/],
  ['//a[@a && @b]', /"and"/],
  ['//[@id]', /name or \*/],
  ['//a/', /slash/],
  ['//a[@]', /not valid XPath/],
]

const dialects = {
  CSS: {
    problem: cssProblem,
    good: lines`
      footer a.legal, #main > ul li:nth-child(2n + 1 of .row):not([hidden])
      a[href$=".pdf" i][title=':contains(#1x'] ~ b + c
      #\31 x.md\:first\.5.w-1\/2
      div:has(> img):is(a, :contains(x), #1):where()
      input:-webkit-autofill, p:first-line, p::before, dialog:modal, :scope > *|a
      a /* it's ( */ b
      .登录[data-id=a1]`,
    bad: [
      [' ', /empty/],
      ['a:contains("Log in")', /no :contains.*text/],
      ['li:not(:has-text("x"))', /no :has-text/],
      ['li:eq(2)', /index/],
      ['li:frist-child', /did you mean :first-child/],
      ['#1x', /\[id="1x"\]/],
      ['.col.2', /\[class~="2"\]/],
      ['[data-id=1]', /quotes/],
      ['a[href=/help]', /quotes/],
      ['a[href', /"\[" is never closed/],
      ['a)', /closes nothing/],
      ['a >', /each side/],
      ['a >>> b', /each side/],
      ['a,', /comma/],
      ['button=Log in', /from "=Log in"/],
      ['//a', /XPath/],
    ],
  },
  'XPath 1.0': {
    problem: (selector) => xpathProblem(selector, 1),
    good: [...xpath1, '//*[ends-with(lower-case(@name), "x") or matches(@label, "^a", "i")]'],
    bad: [...xpathMistakes, ['//a[exists(@b)]', /only XPath 1.0/], ['//a[@b = ("x", "y")]', /not valid XPath 1.0/]],
  },
  'XPath 2.0': {
    problem: (selector) => xpathProblem(selector, 2),
    good: [
      ...xpath1,
      ...lines`
        //a[@text = ("x", 'Bob''s') and exists(@b)] except //a[@index eq "1"]
        for $row in (//a) return if ($row/@b) then ($row) else ()
        //a (: it's a comment :) [some $b in (b) satisfies (ends-with($b/@text, "x"))]`,
    ],
    bad: xpathMistakes,
  },
  UiSelector: {
    problem: uiSelectorProblem,
    good: lines`
      new UiSelector().text("Bob's 5\" phone; (a, b").instance(0);
      UiSelector().className(android.widget.Button) . enabled( true )
      text("a"); .description("b")
      new UiSelector().resourceIdMatches(".*:id/a\d[").childSelector(className("b").fromParent(index(1)))
      new UiScrollable(new UiSelector().scrollable(true)).setAsVerticalList().scrollIntoView(text("a"))
      new UiScrollable(scrollable(true)).setSwipeDeadZonePercentage(0.2).getChildByText(index(0), "a", false)
      new UiSelector()`,
    bad: [
      ['', /empty/],
      ['new UiSelector().resourceID("a")', /did you mean resourceId\(\)/],
      ['contentDesc("a")', /did you mean description\(\)/],
      ['childSelector(new UiSelector().txet("a"))', /did you mean text\(\)/],
      ["text('a')", /double quotes/],
      ['text(a)', /takes text/],
      ['instance("1")', /whole number/],
      ['checked()', /true or false/],
      ['text("a"', /never closed/],
      [String.raw`text("a\\")`, /quote is never closed/],
      ['new UiSelector.text("a")', /starts with exactly/],
      ['new UiSelector()\n.text("a")', /one line/],
      ['text("a") index(1)', /call such as/],
      ['new UiScrollable().scrollForward()', /takes a UiSelector/],
      ['new UiScrollable(scrollable(true)).scrollToView(text("a"))', /did you mean scrollIntoView/],
    ],
  },
  predicate: {
    problem: predicateProblem,
    good: lines`
      type == 'XCUIElementTypeButton' AND (label BEGINSWITH[cd] "Bob's 5\" (" || wdName like 'a*')
      not (visible = 1) && !(enabled == NO) or NOT value != nil
      name IN {'a', "b"} AND rect.x BETWEEN {0, 1.5e2} AND (rect.y + 2) * 3 => -0x1F
      'a' == label AND label ==[c] name AND label.length > 0 AND SELF.wdLabel MATCHES '\\d+'
      lowercase(label) == 'a' AND modulus:by:(index, 2) == 0 AND ANY {'a'} == UID
      TRUEPREDICATE`,
    bad: [
      ['', /empty/],
      ['lable == "a"', /did you mean label\?/],
      ['text == "a"', /did you mean label\?/],
      ['isVisible == 1', /did you mean visible\?/],
      ['label == Login', /put it in quotes/],
      ['label CONTAIN "a"', /did you mean CONTAINS/],
      ['visible == 1 AND label startsWith "a"', /did you mean BEGINSWITH/],
      ['label == "a', /never closed/],
      ['label == “a”', /curly/],
      ['name IN {"a"', /never closed/],
      ['label == "a" AND', /ends too soon/],
      ['label == "a" name == "b"', /from name on/],
      ['visible AND label == "a"', /compare two things/],
    ],
  },
  'class chain': {
    problem: classChainProblem,
    good: [
      '**/XCUIElementTypeCell[`name == "a]/b"`][$label == "5$$"$][-1]/*/**/*[2]',
      'XCUIElementTypeWindow/XCUIElementTypeAny[`label == "a``b"`]',
      '**XCUIElementTypeNewInSomeLaterRelease',
      '*',
    ],
    bad: [
      ['', /empty/],
      ['**/Button', /did you mean XCUIElementTypeButton\?/],
      ['//XCUIElementTypeButton', /XPath/],
      ['**/XCUIElementTypeCell[0]', /start at 1/],
      ['**/XCUIElementTypeCell[1][`name == "a"`]', /last bracket/],
      ['**/XCUIElementTypeCell[name == "a"]', /`predicate`/],
      ['**/XCUIElementTypeCell[`nmae == "a"`]', /did you mean name\?/],
      ['**/XCUIElementTypeCell/', /at the end/],
      ['**/**/XCUIElementTypeCell', /type or \* is expected/],
      ['XCUIElementTypeCell [1]', /is expected at/],
    ],
  },
}

for (const [name, { problem, good, bad }] of Object.entries(dialects)) {
  describe(name, () => {
    test('accepts what the engine accepts', () => {
      for (const selector of good) assert.equal(problem(selector), undefined, selector)
    })

    test('says what is wrong', () => {
      for (const [selector, said] of bad) assert.match(problem(selector) ?? 'accepted', said, selector)
    })

    test('answers any text with nothing or a sentence', () => {
      const piece = fc.oneof(fc.constantFrom(...good.flatMap((each) => each.split(/\b/))), fc.string({ maxLength: 2 }))
      const answers = (pieces) => assert.match(problem(pieces.join('')) ?? 'Fine.', /[.?]$/)
      fc.assert(fc.property(fc.array(piece), answers), { seed: 1, numRuns: 500 })
      answers(['('.repeat(5000), 'a', ')'.repeat(5000)])
    })
  })
}

test('a browser lacks the functions that WebDriverAgent adds', () => {
  assert.match(xpathProblem('//a[ends-with(@id, "x")]', 1, []), /only XPath 1.0/)
})

test('no parser is loaded before it is needed', () => {
  const script = `require('./web/elements/css-syntax'); require('./selectors/xpath-syntax')
    console.log(Object.keys(require.cache).filter((file) => /css-tree|xmldom|fontoxpath|xpath.js/.test(file)).length)`
  const cwd = fileURLToPath(new URL('../../dist/platform', import.meta.url))
  assert.equal(execFileSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' }).trim(), '0')
})
