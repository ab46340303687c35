// The {slots} of the built-in phrases: how each is written, and what it holds once it is resolved.
import type { Direction, Keystroke, Orientation, Place, Stroke, TableContent } from '../page/abilities'
import type { WantedState } from '../page/app'
import type { Form } from '../page/forms'
import { findFile, readKeystroke, readLocale, readPattern, readPlace, readPoint, readTime } from '../page/inputs'
import { millisecondsIn } from '../page/back-end'
import type { StepArgument } from '../page/context'
import type { Content, Fields } from '../suite/json'
import { headerName } from '../suite/keys'
import { readDataName, type Values } from '../suite/data'
import { SuiteError } from '../core/mistake'
import type { MethodDefinition, PageDefinition } from '../suite/model'
import { findMethod, findPage, findTarget, type Scope, type Target } from '../suite/locators/references'
import { straighten } from '../suite/features/step-text'
import { literally, normalise } from '../core/text'

export interface Slots {
  readonly element: Target
  readonly other: Target
  readonly elements: readonly Target[]
  /** A page to go to, which needs an `open:` address. */
  readonly destination: PageDefinition
  /** A page to confirm, which needs `ready:` elements. */
  readonly page: PageDefinition
  readonly address: string
  readonly text: string
  /** Text to look for, which cannot be empty. */
  readonly words: string
  /** Of an attribute, a cookie, a permission or an app's string. */
  readonly name: string
  /** What a text is remembered as. */
  readonly alias: string
  readonly method: MethodDefinition
  readonly values: readonly string[]
  readonly baseline: string
  readonly pattern: RegExp
  readonly key: Keystroke
  readonly count: number
  /** In milliseconds. */
  readonly duration: number
  readonly point: Stroke[number]
  readonly size: readonly [number, number]
  readonly place: Place
  readonly locale: string
  /** Whole paths of the suite's files. */
  readonly file: string
  readonly files: readonly string[]
  readonly build: string
  /** On the device. */
  readonly path: string
  readonly app: string
  readonly direction: Direction
  readonly orientation: Orientation
  readonly switch: 'on' | 'off'
  readonly radio: 'wifi' | 'data' | 'airplane'
  readonly state: WantedState
  /** Another step, with the values for its `<holes>`. */
  readonly step: { readonly text: string; readonly values: Values }
  readonly verb: string
  /** For an API step. */
  readonly url: string
  /** A pattern for the addresses that the app asks for. */
  readonly route: string
  readonly status: number
  readonly header: string
  /** A path into JSON, such as `items.0.sku`. */
  readonly field: string
  /** In ISO form. */
  readonly time: string
  readonly rules: readonly string[]
  readonly person: string
  readonly profile: string
  /** What stands below the step, for one that passes it on. */
  readonly argument?: StepArgument

  readonly content: Content
  readonly expected: Fields
  readonly formFields: readonly (readonly [name: string, value: string])[]
  readonly form: Form
  readonly rows: readonly string[]
  readonly allRows: TableContent
  readonly someRows: TableContent
  readonly fingers: readonly Stroke[]
}

export type TableSlot = 'form' | 'rows' | 'allRows' | 'someRows' | 'fingers' | 'content' | 'expected' | 'formFields'
export type TextSlot = Exclude<keyof Slots, TableSlot | 'argument'>
export type Table = readonly (readonly string[])[]
export type Language = 'en' | 'zh'

export interface Slot<T = unknown> {
  /** A list is of quoted texts. A reference is quoted too, or follows a `$`. */
  readonly form: 'quoted' | 'reference' | 'list' | 'bare'
  /** For the bare form: its pattern, and how the manual shows it. */
  readonly bare?: readonly [pattern: string, shown: string]
  /** For each value, its words in each language. The manual shows the first. */
  readonly choices?: Readonly<Record<string, Readonly<Record<Language, readonly string[]>>>>
  /** What the manual calls it, in English and in Chinese. */
  readonly called: readonly [string, string]
  /** Its text must be known before it can be judged. */
  readonly parsed?: true
  /** Makes a value that is filled into its text stand for itself. */
  readonly escape?: (value: string, comesFirst: boolean) => string
  /** Its holes and data are left for the step that it holds. */
  readonly filledLater?: true
  resolve(texts: readonly string[], scope: Scope, values: Values): T
}

export const slots: { readonly [Name in TextSlot]: Slot<Slots[Name]> } = {
  element: one('reference', ['element', '元素'], findTarget),
  other: one('reference', ['element', '元素'], findTarget),
  elements: {
    form: 'list',
    called: ['elements', '元素列表'],
    resolve: (texts, scope) => texts.map((text) => findTarget(text, scope)),
  },
  destination: one('quoted', ['page', '页面'], (text, { pages }) => findPage(pages, text)),
  page: one('quoted', ['page', '页面'], (text, { pages }) => findPage(pages, text)),
  address: parsed(['address', '地址'], String),
  text: one('quoted', ['text', '文本'], String),
  words: filled(
    ['text', '文本'],
    'The text to look for is empty, so the step would prove nothing.',
    'Give the words that should be on the screen.',
  ),
  name: filled(['name', '名称'], 'The name is empty.', 'Give one between the quotes.'),
  alias: one('quoted', ['name', '名称'], readDataName),
  method: one('reference', ['method', '方法'], findMethod),
  values: { form: 'list', called: ['values', '参数列表'], resolve: (texts) => texts },
  baseline: filled(['baseline', '基准图'], 'The baseline has no name.', 'Give it one, such as "home".'),
  pattern: { ...parsed(['pattern', '正则表达式'], readPattern), escape: literally },
  key: parsed(['key', '按键'], readKeystroke),
  // Not \d+, which Cucumber would turn into a number.
  count: bare('[0-9]+', '3', Number),
  duration: bare('[0-9][0-9.]* ?(?:毫秒|秒|分钟|[a-zA-Z]+)?', '2s', millisecondsIn),
  point: bare('[0-9.]+ ?[%％] ?[,，] ?[0-9.]+ ?[%％]', '50%, 20%', readPoint),
  size: bare('[1-9][0-9]{1,3} ?[x×] ?[1-9][0-9]{1,3}', '800x600', (text) => {
    const [width, height] = text.split(/[x×]/)
    return [Number(width), Number(height)] as const
  }),
  place: parsed(['latitude, longitude', '纬度, 经度'], readPlace),
  locale: parsed(['locale', '语言区域'], readLocale),
  file: parsed(['file', '文件'], (text) => findFile('.', text)),
  files: {
    form: 'list',
    called: ['files', '文件列表'],
    parsed: true,
    resolve: (texts) => texts.map((text) => findFile('.', text)),
  },
  build: parsed(['file', '文件'], (text) => findFile('.', text, 'app')),
  path: filled(['path', '路径'], 'The path is empty.', 'Give the path of the file on the device.'),
  app: filled(['id', '应用标识'], "The app's id is empty.", 'Give its package or bundle id.'),
  direction: choice({ up: 'up 上', down: 'down 下', left: 'left 左', right: 'right 右' }),
  orientation: choice({ portrait: 'portrait 竖屏', landscape: 'landscape 横屏' }),
  switch: choice({ on: 'on 打开|开启', off: 'off 关闭' }),
  radio: choice({
    wifi: 'wifi|Wi-Fi 无线网络|WiFi|Wi-Fi',
    data: 'mobile data 移动数据',
    airplane: 'airplane mode 飞行模式',
  }),
  state: choice({
    installed: 'installed 已安装',
    'not installed': 'not installed 未安装',
    running: 'running 正在运行',
    'not running': 'not running 未运行',
    'in the foreground': 'in the foreground 在前台',
    'in the background': 'in the background 在后台',
  }),
  verb: bare('GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS', 'GET', String),
  // A value at the start may be a whole address, as a link in a response is.
  url: {
    ...parsed(['url', '网址'], String),
    escape: (value, comesFirst) => (comesFirst ? value : encodeURIComponent(value)),
  },
  route: filled(['path', '路径'], 'The path is empty.', 'Give one such as "/api/orders*".'),
  status: bare('[2-5][0-9][0-9]', '200', Number),
  header: parsed(['header', '请求头'], (text) => {
    if (headerName.test(text)) return text
    throw new SuiteError({
      cause: `"${text}" cannot be the name of an HTTP header.`,
      remedy: 'Write one word, such as Authorization.',
    })
  }),
  field: one('quoted', ['path', '路径'], String),
  time: parsed(['date and time', '日期和时间'], readTime),
  rules: { form: 'list', called: ['rules', '规则列表'], resolve: (texts) => texts },
  person: filled(['person', '人名'], 'The person has no name.', 'Give one, such as "Bob".'),
  profile: filled(['profile', '配置'], "The profile's name is empty.", 'Name a file in profiles/, such as "android".'),
  step: {
    form: 'bare',
    bare: [String.raw`\S.*`, '<step>'],
    called: ['step', '步骤'],
    filledLater: true,
    resolve: ([text = ''], _, values) => ({ text: straighten(text), values }),
  },
}

function one<T>(form: Slot['form'], called: Slot['called'], read: (text: string, scope: Scope) => T): Slot<T> {
  return { form, called, resolve: ([text = ''], scope) => read(text, scope) }
}

function parsed<T>(called: Slot['called'], read: (text: string) => T): Slot<T> {
  return { ...one('quoted', called, (text) => read(text)), parsed: true }
}

function filled(called: Slot['called'], cause: string, remedy: string): Slot<string> {
  return one('quoted', called, (text) => {
    if (normalise(text) === '') throw new SuiteError({ cause, remedy })
    return text
  })
}

function bare<T>(pattern: string, shown: string, read: (text: string) => T): Slot<T> {
  return { ...one('bare', [shown, shown], (text) => read(text)), bare: [pattern, shown] }
}

/** Each value has its English words, a space, and its Chinese ones. */
function choice<T extends string>(table: Readonly<Record<T, string>>): Slot<T> {
  const entries = Object.entries<string>(table).map(([value, words]) => {
    const gap = words.lastIndexOf(' ')
    return [value as T, { en: words.slice(0, gap).split('|'), zh: words.slice(gap + 1).split('|') }] as const
  })
  const read = (text: string): T => entries.find(([, { en, zh }]) => [...en, ...zh].includes(text))?.[0] as T
  return { ...one('bare', ['', ''], read), choices: Object.fromEntries(entries) }
}
