// The steps about the app as a whole: its clock, its colours, its downloads, its errors and its accessibility.
import { loadDownloads, loadQuality, useForNow } from '../../page/back-end'
import type { Topic } from '../built-in-step'

export const wholeApp: Topic = {
  title: 'Time, downloads, errors and accessibility',
  steps: [
    {
      phrases: [['the time is {time}', '时间是 {time}']],
      meaning:
        "Sets the page's clock, which runs on from there. Write `2031-02-03 10:00`, with `Z` or `+01:00` for a zone.",
      needs: 'setTime',
      run: (context, { time }) => useForNow(context, 'setTime', time),
    },
    {
      phrases: [['the clock moves on by {duration}', '时钟前进 {duration}']],
      meaning: "The page's timers that come due go off.",
      needs: 'moveClock',
      run: (context, { duration }) => useForNow(context, 'moveClock', duration),
    },
    {
      phrases: [['I turn {switch} dark mode', '{switch} 深色模式']],
      meaning: 'Until the scenario ends.',
      needs: 'setDarkMode',
      run: (context, slots) => useForNow(context, 'setDarkMode', slots.switch === 'on'),
    },
    {
      phrases: [['the file {name} is downloaded', '文件 {name} 已下载']],
      meaning: 'Waits until a download with that name has finished. `*` is any run of characters.',
      needs: 'downloads',
      kind: 'event',
      run: async (context, { name }) => void (await (await loadDownloads()).expectDownload(context, name)),
    },
    {
      phrases: [['the download {name} contains the text {words}', '下载的 {name} 包含文本 {words}']],
      meaning: 'The same, and reads it as text.',
      needs: 'downloads',
      kind: 'event',
      run: async (context, { name, words }) => (await loadDownloads()).expectDownloadText(context, name, words),
    },
    {
      phrases: [['the page has had no errors', '页面没有出过错']],
      meaning: 'No script has thrown an error that nothing caught, in any tab, frame or worker of this scenario.',
      needs: 'pageErrors',
      run: async (context) => (await loadQuality()).expectNoPageErrors(context),
    },
    {
      phrases: [
        ['the screen is accessible', '屏幕符合无障碍要求'],
        ['the screen is accessible except for {rules}', '除 {rules} 外屏幕符合无障碍要求'],
      ],
      meaning: 'On the web, by the rules of axe-core. On phones, by `control-name` and `target-size`.',
      needs: 'violations',
      run: async (context, { rules = [] }) => (await loadQuality()).expectAccessible(context, rules),
    },
  ],
}
