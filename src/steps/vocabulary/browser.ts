// The steps that deal with the browser around the page.
import { use } from '../../page/abilities'
import { browserOf, expectTabs, expectUrl, expectUrlPart } from '../../page/browsing'
import { expectWording } from '../../page/waiting/facts'
import type { Topic } from '../built-in-step'

export const browser: Topic = {
  title: 'The browser',
  steps: [
    {
      phrases: [['the URL is {words}', '网址是 {words}']],
      meaning: 'Waits for the whole URL, or for that path under `baseUrl`.',
      needs: 'url',
      run: (context, { words }) => expectUrl(context, words),
    },
    {
      phrases: [['the URL contains {words}', '网址包含 {words}']],
      meaning: 'Waits for a part of it.',
      needs: 'url',
      run: (context, { words }) => expectUrlPart(context, words),
    },
    {
      phrases: [['the title is {text}', '页面标题是 {text}']],
      meaning: "Waits until the tab's title reads the same.",
      needs: 'title',
      run: (context, { text }) => expectWording(context, 'The title', ['reads', text], () => use(context, 'title')),
    },
    {
      phrases: [['the title contains {words}', '页面标题包含 {words}']],
      meaning: 'Waits for a part of it.',
      needs: 'title',
      run: (context, { words }) =>
        expectWording(context, 'The title', ['contains', words], () => use(context, 'title')),
    },
    {
      phrases: [['I go forward', '前进']],
      meaning: 'Undoes going back.',
      needs: 'forward',
      run: (context) => browserOf(context).forward(),
    },
    {
      phrases: [['I reload the page', '刷新页面']],
      meaning: 'Loads it again.',
      needs: 'reload',
      run: (context) => browserOf(context).reload(),
    },
    {
      phrases: [['I open {address} in a new tab', '在新标签页中打开 {address}']],
      meaning: 'And goes on there.',
      needs: 'openTab',
      run: (context, { address }) => browserOf(context).openTab(address),
    },
    {
      phrases: [
        ['I switch to the new tab', '切换到新标签页'],
        ['I switch to the tab {words}', '切换到标签页 {words}'],
      ],
      meaning: 'Waits for a tab that the scenario has not been in, or for the one with that in its title or URL.',
      needs: 'switchTab',
      run: (context, { words }) => browserOf(context).switchTab(words),
    },
    {
      phrases: [['I close the tab', '关闭标签页']],
      meaning: 'Goes on in the tab that was used before it.',
      needs: 'closeTab',
      run: (context) => browserOf(context).closeTab(),
    },
    {
      phrases: [
        ['I see {count} tabs', '共有 {count} 个标签页'],
        ['I see only one tab', '只有一个标签页'],
      ],
      meaning: 'Waits until so many are open.',
      needs: 'tabs',
      run: (context, { count = 1 }) => expectTabs(context, count),
    },
    {
      phrases: [['I set the cookie {name} to {text}', '把 Cookie {name} 设为 {text}']],
      meaning: 'For the site that is open, or else for `baseUrl`.',
      needs: 'setCookie',
      run: (context, { name, text }) => browserOf(context).setCookie(name, text),
    },
    {
      phrases: [['I delete the cookie {name}', '删除 Cookie {name}']],
      meaning: 'Fails if there is none of that name.',
      needs: 'setCookie',
      run: (context, { name }) => browserOf(context).deleteCookie(name),
    },
    {
      phrases: [['the cookie {name} has the value {text}', 'Cookie {name} 的值是 {text}']],
      meaning: 'Waits until it is exactly that.',
      needs: 'cookie',
      run: (context, { name, text }) =>
        expectWording(context, `The cookie "${name}"`, ['exact', text], () => use(context, 'cookie', name)),
    },
    {
      phrases: [['I set the window size to {size}', '把窗口大小设为 {size}']],
      meaning: 'Of the viewport, in CSS pixels.',
      needs: 'setWindowSize',
      run: (context, { size }) => browserOf(context).setWindowSize(...size),
    },
  ],
}
