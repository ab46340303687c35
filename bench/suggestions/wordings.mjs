// Other words for what the real screens say, as a redesign or a tester might put it. Model-written.

/** Many of these are unknown to the ranking, which has only a short list of its own. */
const synonyms = new Map(
  `alarm:reminder add:new more:other options:actions expand:open clock:time timer:countdown bedtime:sleep
  stopwatch:chronometer navigate:go up:back language:locale languages:locales close:quit app:application wait:hold
  responding:working search:find settings:preferences network:connections internet:web connected:paired devices:gadgets
  apps:programs notifications:alerts battery:power display:screen sound:audio storage:memory privacy:permissions
  location:position picture:photo account:profile show:reveal keyboards:layouts keyboard:keypad text:phrase
  replacement:substitution correction:fix smart:automatic character:letter preview:popup enable:allow dictation:voice
  check:verify spelling:typos predictive:suggestions slide:swipe delete:erase about:regarding general:basics
  mobile:cellular airplane:flight plan:contract saver:saving advanced:more help:support feedback:comments
  security:safety status:state device:phone update:patch screen:display password:passcode passwords:logins
  find:locate admin:administrator encryption:ciphers credentials:certificates imprint:fingerprint lock:unlock
  accessibility:assistance news:headlines maps:navigation shortcuts:automations health:fitness photos:pictures
  center:hub sign:log container:wrapper content:body main:primary bar:header title:heading list:items card:tile
  menu:nav frame:holder panel:section action:tool avatar:photo recycler:list pager:carousel toolbar:header
  drag:reorder indicator:marker button:action summary:details`
    .split(/\s+/)
    .map((pair) => pair.split(':')),
)

export const japaneseSynonyms = [
  ['自動的に', '自動で'],
  ['日時', '日付と時刻'],
  ['時刻', '時間'],
  ['設定', '調整'],
  ['表示形式', 'フォーマット'],
  ['上へ移動', '戻る'],
  ['使用', '利用'],
  ['検索', '探す'],
  ['追加', '新規'],
  ['リスト', '一覧'],
  ['今日', '本日'],
  ['出席依頼', '受信'],
  ['曜日', ''],
  ['進行中', '現在'],
]

/** Element names that owe nothing to the label or the id. */
export const vagueNames = ['target', 'entry', 'option', 'firstItem', 'primary', 'item2', 'choice', 'control', 'section']

export const camel = (parts) => parts.map((part, at) => (at ? part[0].toUpperCase() + part.slice(1) : part)).join('')

export const words = (text) =>
  text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z]+|\d+/g) ?? []

export const isJapanese = (text) => /[\u3040-\u9fff]/.test(text)

export function withSynonym(parts, { pick }) {
  const swapped = pick(parts.filter((part) => synonyms.has(part.toLowerCase())))
  return swapped && parts.map((part) => (part === swapped ? synonyms.get(part.toLowerCase()) : part))
}
