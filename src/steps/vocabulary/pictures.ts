// The steps that look at the screen's pixels.
import { expectLikeness, expectVisible } from '../../page/checks'
import { textTarget } from '../../suite/locators/references'
import type { Topic } from '../built-in-step'

export const pictures: Topic = {
  title: 'Pictures',
  steps: [
    {
      phrases: [['I read {words} on the screen', '在屏幕上识别到 {words}']],
      meaning: 'Waits until these words can be read in a screenshot, as on a canvas.',
      run: (context, { words }) => expectVisible(context, textTarget('ocr', words)),
    },
    {
      phrases: [['I do not read {words} on the screen', '在屏幕上识别不到 {words}']],
      meaning: 'Waits until they cannot.',
      run: (context, { words }) => expectVisible(context, textTarget('ocr', words), false),
    },
    {
      phrases: [
        ['the screen looks like {baseline}', '屏幕与 {baseline} 一致'],
        ['the screen looks like {baseline} ignoring {elements}', '屏幕与 {baseline} 一致，忽略 {elements}'],
      ],
      meaning: 'Waits until the screen has settled and matches that baseline.',
      run: (context, { baseline, elements }) => expectLikeness(context, { name: baseline, masks: elements }),
    },
    {
      phrases: [
        ['{element} looks like {baseline}', '{element} 与 {baseline} 一致'],
        ['{element} looks like {baseline} ignoring {elements}', '{element} 与 {baseline} 一致，忽略 {elements}'],
      ],
      meaning: 'The same for one element.',
      run: (context, { element, baseline, elements }) =>
        expectLikeness(context, { name: baseline, element, masks: elements }),
    },
  ],
}
