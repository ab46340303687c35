// The steps that act on an element.
import { drag, fill, handle, pressKeyIn, tap, type, usualPress } from '../../page/actions'
import { choose, fillForm, setChecked, setValue } from '../../page/forms'
import { pressKey } from '../../page/system'
import { textTarget } from '../../suite/locators/references'
import type { Topic } from '../built-in-step'

export const actions: Topic = {
  title: 'Acting on elements',
  steps: [
    {
      phrases: [
        ['I tap {element}', '点击 {element}'],
        ['I click {element}', '单击 {element}'],
      ],
      meaning: 'Taps or clicks it once.',
      run: (context, { element }) => tap(context, element),
    },
    {
      phrases: [
        ['I tap the text {words}', '点击文本 {words}'],
        ['I click the text {words}', '单击文本 {words}'],
      ],
      meaning: 'Taps the one element whose whole text this is.',
      run: (context, { words }) => tap(context, textTarget('text', words)),
    },
    {
      phrases: [
        ['I double tap {element}', '双击 {element}'],
        ['I double click {element}', '鼠标双击 {element}'],
      ],
      meaning: 'Taps it twice in quick succession.',
      needs: 'doubleTap',
      run: (context, { element }) => handle(context, element, 'doubleTap'),
    },
    {
      phrases: [
        ['I long press {element}', '长按 {element}'],
        ['I long press {element} for {duration}', '长按 {element} {duration}'],
      ],
      meaning: 'Holds it for 1 s, or as long as given.',
      needs: 'longPress',
      run: (context, { element, duration = usualPress }) => handle(context, element, 'longPress', duration),
    },
    {
      phrases: [['I right click {element}', '右键点击 {element}']],
      meaning: 'Opens its context menu. On a phone that is a long press.',
      needs: 'rightClick',
      run: (context, { element }) => handle(context, element, 'rightClick'),
    },
    {
      phrases: [['I hover over {element}', '把鼠标移到 {element} 上']],
      meaning: 'Moves the mouse onto it.',
      needs: 'hover',
      run: (context, { element }) => handle(context, element, 'hover'),
    },
    {
      phrases: [['I fill {element} with {text}', '在 {element} 中填写 {text}']],
      meaning: 'Replaces its value.',
      run: (context, { element, text }) => fill(context, element, text),
    },
    {
      phrases: [['I type {text} into {element}', '在 {element} 中输入 {text}']],
      meaning: 'Adds to its value, key by key.',
      run: (context, { element, text }) => type(context, element, text),
    },
    {
      phrases: [['I clear {element}', '清空 {element}']],
      meaning: 'Empties the field.',
      run: (context, { element }) => fill(context, element, ''),
    },
    {
      phrases: [['I press the key {key}', '按下 {key} 键']],
      meaning: 'Sends `Enter`, `Escape`, `a`, `Control+a` or the like to whatever has the focus.',
      needs: 'pressKey',
      run: (context, { key }) => pressKey(context, key),
    },
    {
      phrases: [['I press the key {key} in {element}', '在 {element} 中按下 {key} 键']],
      meaning: 'Gives it the focus first.',
      needs: 'pressKeyIn',
      run: (context, { element, key }) => pressKeyIn(context, element, key),
    },
    {
      phrases: [['I check {element}', '勾选 {element}']],
      meaning: 'Leaves a checkbox, switch or radio button on. It taps only if it has to.',
      needs: 'checked',
      run: (context, { element }) => setChecked(context, element, true),
    },
    {
      phrases: [['I uncheck {element}', '取消勾选 {element}']],
      meaning: 'Leaves it off.',
      needs: 'checked',
      run: (context, { element }) => setChecked(context, element, false),
    },
    {
      phrases: [['I choose {words} from {element}', '在 {element} 中选择 {words}']],
      meaning: 'Picks an option of a list box, spinner, picker or menu by its text.',
      needs: 'choose',
      run: (context, { element, words }) => choose(context, element, words),
    },
    {
      phrases: [['I set {element} to {text}', '把 {element} 设为 {text}']],
      meaning: 'Sets a slider (`7` or `70%`), a picker, a checkbox (`yes` or `no`) or a field.',
      needs: 'slide',
      run: (context, { element, text }) => setValue(context, element, text),
    },
    {
      phrases: [['I fill in the form:', '填写表单：']],
      meaning: 'Sets each element of the table to the value beside it, scrolling on where it must.',
      table: 'form',
      run: (context, { form }) => fillForm(context, form),
    },
    {
      phrases: [['I drag {element} onto {other}', '把 {element} 拖到 {other} 上']],
      meaning: 'Picks it up, and drops it there. Both must be in view.',
      needs: 'drag',
      run: (context, { element, other }) => drag(context, element, other),
    },
    {
      phrases: [['I upload {files} to {element}', '把 {files} 上传到 {element}']],
      meaning: "Gives files from the suite's folder to a file input, also a hidden one.",
      needs: 'upload',
      run: (context, { element, files }) => handle(context, element, 'upload', files),
    },
  ],
}
