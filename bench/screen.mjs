// `node bench/screen.mjs`: how long one look at an Android page source takes in Node, from its text to the spot to tap.
import { androidTree } from '../dist/platform/android/screen.js'
import { androidRules } from '../dist/platform/android/selectors.js'
import { queryOf } from '../dist/platform/native/locators.js'
import { Toasts } from '../dist/platform/native/toasts.js'
import { motionOf } from '../dist/screen/motion.js'
import { search } from '../dist/screen/search.js'
import { spotOn } from '../dist/screen/spots.js'

const flags = `checkable checked focusable focused long-clickable password scrollable selected a11y-important
  screen-reader-focusable showing-hint text-entry-key dismissable a11y-focused heading context-clickable content-invalid`
const others = flags.replace(/\s*([\w-]+)/g, ' $1="false"')

function view(type, text, id, clickable, [x, y, right, bottom], inside = '') {
  const name = `android.widget.${type}`
  const attributes = `index="0" package="shop" class="${name}" text="${text}" resource-id="shop:id/${id}" clickable="${clickable}" enabled="true"${others} bounds="[${x},${y}][${right},${bottom}]" displayed="true" drawing-order="1"`
  return inside ? `<${name} ${attributes}>\n${inside}</${name}>\n` : `<${name} ${attributes} />\n`
}

function sourceOf(nodes) {
  const rows = Array.from({ length: nodes / 4 }, (_, n) => {
    const box = (x, right) => [x, n * 100, right, n * 100 + 100]
    const cells = [
      view('TextView', `Customer ${n}`, 'name', false, box(0, 400)),
      view('EditText', `${n}`, 'total', true, box(400, 800)),
      view('Button', 'Edit', 'edit', true, box(800, 1000)),
    ]
    return view('LinearLayout', '', 'row', true, box(0, 1000), cells.join(''))
  })
  const list = view('ListView', '', 'list', false, [0, 0, 1000, nodes * 25], rows.join(''))
  // As it comes from the wire: one flat string.
  return JSON.parse(JSON.stringify(`<hierarchy width="1000" height="${nodes * 25}">${list}</hierarchy>`))
}

const target = (strategy, value, more) => ({ name: value, strategy, value, values: {}, ...more })
const row = target('role', 'row', { holds: { strategy: 'text', value: 'Customer 700' } })
const locators = {
  text: target('text', 'Customer 700'),
  'id and index': target('id', 'edit', { index: 700 }),
  'button within a row': target('role', 'button', { roleName: 'Edit', within: row }),
  label: target('label', 'Customer 700'),
  neighbour: target('role', 'textbox', { neighbours: [{ side: 'rightOf', of: target('text', 'Customer 700') }] }),
}

console.log('| locator | 5,000 nodes, ms | 50,000 nodes, ms |\n| --- | --- | --- |')
const sources = [5000, 50_000].map(sourceOf)
for (const [name, locator] of Object.entries(locators)) {
  const medians = []
  for (const source of sources) {
    const [times, toasts] = [[], new Toasts()]
    for (let earlier; times.length < 9;) {
      const start = performance.now()
      const tree = androidTree(source, { appId: 'shop' })
      toasts.noteTree(tree, earlier)
      const { visible } = await search(tree, queryOf(locator, androidRules))
      if (visible.length !== 1 || !spotOn(visible[0]).point) throw new Error(`${name} had ${visible.length} matches.`)
      motionOf(visible[0], earlier)
      times.push(performance.now() - start)
      earlier = tree
    }
    medians.push(times.sort((one, other) => one - other)[4].toFixed(1))
  }
  console.log(`| ${name} | ${medians.join(' | ')} |`)
}
