// The steps that check an element, or the text on the screen.
import { expectEnabled, expectText, expectValue, expectVisible } from '../../page/checks'
import { expectRows } from '../../page/rows'
import {
  expectAttribute,
  expectChecked,
  expectCount,
  expectFocused,
  expectPattern,
  expectTexts,
} from '../../page/states'
import { textTarget } from '../../suite/locators/references'
import type { Topic } from '../built-in-step'

export const checks: Topic = {
  title: 'Checking elements',
  steps: [
    {
      phrases: [['I see {element}', '看到 {element}']],
      meaning: 'Waits until at least one match is visible.',
      run: (context, { element }) => expectVisible(context, element),
    },
    {
      phrases: [['I do not see {element}', '看不到 {element}']],
      meaning: 'Waits until no match is visible.',
      run: (context, { element }) => expectVisible(context, element, false),
    },
    {
      phrases: [['I see {count} of {element}', '看到 {count} 个 {element}']],
      meaning: 'Waits until just so many matches are visible.',
      run: (context, { element, count }) => expectCount(context, element, count),
    },
    {
      phrases: [['I see the text {words}', '看到文本 {words}']],
      meaning: 'Waits until these whole words are anywhere on the screen, outside text fields.',
      run: (context, { words }) => expectVisible(context, textTarget('words', words)),
    },
    {
      phrases: [['I do not see the text {words}', '看不到文本 {words}']],
      meaning: 'Waits until they are not.',
      run: (context, { words }) => expectVisible(context, textTarget('words', words), false),
    },
    {
      phrases: [['I see the toast {words}', '看到提示 {words}']],
      meaning: 'Waits for an Android toast with these words, or for a snackbar or banner with them.',
      kind: 'event',
      run: (context, { words }) => expectVisible(context, textTarget('toast', words)),
    },
    {
      phrases: [['{element} has the text {text}', '{element} 的文本是 {text}']],
      meaning: 'Waits until its whole text reads the same.',
      run: (context, { element, text }) => expectText(context, element, text, 'reads'),
    },
    {
      phrases: [['{element} contains the text {words}', '{element} 包含文本 {words}']],
      meaning: 'Waits until a part of its text reads the same.',
      run: (context, { element, words }) => expectText(context, element, words, 'contains'),
    },
    {
      phrases: [['{element} has exactly the text {text}', '{element} 的文本完全等于 {text}']],
      meaning: 'Waits until its text is the same, code point by code point.',
      run: (context, { element, text }) => expectText(context, element, text, 'exact'),
    },
    {
      phrases: [['{element} matches the pattern {pattern}', '{element} 的文本匹配 {pattern}']],
      meaning: 'Waits until a regular expression is found in its text. `^` and `$` make that the whole text.',
      run: (context, { element, pattern }) => expectPattern(context, element, pattern),
    },
    {
      phrases: [['{element} has the texts:', '{element} 的文本依次是：']],
      meaning: "Waits until its visible matches read as the table's rows do, in order, with none left over.",
      table: 'rows',
      run: (context, { element, rows }) => expectTexts(context, element, rows),
    },
    {
      phrases: [['{element} has the rows:', '{element} 的各行依次是：']],
      meaning: 'Waits until a table has just these rows, in this order. The first row names any of its columns.',
      needs: 'table',
      table: 'allRows',
      run: (context, { element, allRows }) => expectRows(context, element, allRows, 'all'),
    },
    {
      phrases: [['{element} contains the rows:', '{element} 包含以下行：']],
      meaning: 'Waits until it has these rows among others, in any order.',
      needs: 'table',
      table: 'someRows',
      run: (context, { element, someRows }) => expectRows(context, element, someRows, 'some'),
    },
    {
      phrases: [['{element} has the value {text}', '{element} 的值是 {text}']],
      meaning: "Waits until the field's value reads the same. A hint is no value.",
      run: (context, { element, text }) => expectValue(context, element, text),
    },
    {
      phrases: [['{element} has the attribute {name} with the value {text}', '{element} 的属性 {name} 是 {text}']],
      meaning: "Waits until the platform's own attribute is exactly that.",
      needs: 'attribute',
      run: (context, { element, name, text }) => expectAttribute(context, element, [name, text]),
    },
    {
      phrases: [['{element} is enabled', '{element} 可用']],
      meaning: 'Waits until it can be used.',
      run: (context, { element }) => expectEnabled(context, element),
    },
    {
      phrases: [['{element} is disabled', '{element} 不可用']],
      meaning: 'Waits until it is visible and cannot be used.',
      run: (context, { element }) => expectEnabled(context, element, false),
    },
    {
      phrases: [['{element} is checked', '{element} 已勾选']],
      meaning: 'Waits until the checkbox, switch or radio button is on.',
      needs: 'checked',
      run: (context, { element }) => expectChecked(context, element, true),
    },
    {
      phrases: [['{element} is not checked', '{element} 未勾选']],
      meaning: 'Waits until it is off.',
      needs: 'checked',
      run: (context, { element }) => expectChecked(context, element, false),
    },
    {
      phrases: [['{element} has the focus', '{element} 有焦点']],
      meaning: 'Waits until keys would go to it.',
      needs: 'focused',
      run: (context, { element }) => expectFocused(context, element, true),
    },
    {
      phrases: [['{element} does not have the focus', '{element} 没有焦点']],
      meaning: 'Waits until it is visible and they would not.',
      needs: 'focused',
      run: (context, { element }) => expectFocused(context, element, false),
    },
  ],
}
