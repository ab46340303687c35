// Makes seeded changes to TodoMVC's real pages in Chromium, and reads them with Trellis's own script.
import { fileURLToPath } from 'node:url'
import { home, installer } from '../../dist/platform/web/channel/installer.js'
import { chainOf } from '../../dist/platform/web/elements/selectors.js'
import { serve } from '../../test/harness/site.mjs'
import { openPage } from '../../test/studio/browser.mjs'
import { renamings, rewordings } from '../suggestions/changes.mjs'
import { dice } from '../suggestions/measure.mjs'
import { words } from '../suggestions/wordings.mjs'

const apps = ['vanillajs', 'backbone', 'knockoutjs', 'mithril', 'vue']
const kinds = ['id renamed', 'text reworded', 'node moved', 'removed', 'replaced']
/** Other controls that have the words of the one that is gone. Model-written. */
const replacements = ['Cancel %', 'Undo %', 'Share %', '% history', 'Report %']
const marked = `document.querySelector('[data-trial]')`

/** `each` of every kind, in the form of the trials on page sources. */
export async function pageTrials(seed, each) {
  const pick = dice(seed)
  const site = await serve(fileURLToPath(new URL('../../node_modules/todomvc', import.meta.url)))
  const page = await openPage('about:blank')
  const run = (script, ...args) => page.browser.executeScript(script, args)
  const trials = []
  try {
    for (const app of apps) {
      await page.browser.url(`${site}examples/${app}/`)
      await page.browser.$('#new-todo').waitForDisplayed()
      for (const todo of ['Buy green tea', 'Walk the dog']) await page.browser.$('#new-todo').addValue(`${todo}\uE007`)
      await page.browser.$('aside.learn').waitForDisplayed()
      await run(`${installer()}; window.pristine = document.body.innerHTML`)
      const nodes = flatten(JSON.parse(await run(`${numbering}; return ${home}.outline()`))).filter(
        (node) => node.visible,
      )
      for (const kind of kinds)
        for (let done = 0; done < each / apps.length;) {
          const made = await trial(kind, nodes, run, pick)
          if (made) done += Math.sign(trials.push(made))
        }
    }
  } finally {
    await page.close()
  }
  return trials
}

async function trial(kind, nodes, run, pick) {
  const isOwn = (node, key) => node[key] && nodes.every((other) => other === node || other[key] !== node[key])
  const hasLabel = (node) => isOwn(node, 'text') && node.children.length === 0 && node.text.length < 60
  const hasId = (node) => isOwn(node, 'id') && !/^(section|header|footer|ul|div)$/.test(node.type)
  const suits = { 'id renamed': hasId, 'text reworded': hasLabel, replaced: hasLabel }[kind]
  const target = pick(nodes.filter(suits ?? ((node) => hasId(node) || hasLabel(node))))
  const source = { pick, label: () => target.text ?? target.accessibility }
  const [how, reword] = pick(Object.entries(kind === 'id renamed' ? renamings : rewordings))
  const [script, value] = {
    'id renamed': () => [`${marked}.id = arguments[0]`, reword(words(target.id), source, target)],
    'text reworded': () => [`${marked}.textContent = arguments[0]`, reword(target.text, source)],
    'node moved': () => [`document.querySelector('#info').append(${marked})`, ''],
    removed: () => [`${marked}.remove()`, ''],
    replaced: () => [
      `const old = ${marked}; old.replaceWith(Object.assign(document.createElement(old.localName), { textContent: arguments[0] }, old.href && { href: '#' }))`,
      pick(replacements).replace('%', target.text),
    ],
  }[kind]()
  if (value === undefined || value === target.id || value === target.text) return undefined
  const chain = chainOf({ strategy: 'css', value: '[data-trial]', values: {} })
  const { matches } = await run(
    `${numbering}
    document.querySelector('[data-place="${target.details.attributes['data-place']}"]').dataset.trial = 'yes'
    return ${home}.look(arguments[0])`,
    { chain, purpose: 'see', wantsPeers: true },
  )
  const screen = JSON.parse(await run(`${script}; return ${home}.outline()`, value))
  const right = flatten(screen).filter(({ details }) => details.attributes['data-trial'])
  const [{ summary: before, peers }] = matches
  return { kind, how, screen, before, peers, right, now: value, lost: { platform: 'web' } }
}

const numbering = `document.body.innerHTML = window.pristine
  document.body.querySelectorAll('*').forEach((each, place) => (each.dataset.place = place))`

function flatten(node) {
  return [node, ...node.children.flatMap(flatten)]
}
