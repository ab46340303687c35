// `node bench/large-pages.mjs`: how long a look takes on a page of 50,000 nodes, and among thousands of fields.
import { serve } from '../test/harness/site.mjs'
import { allureResults, makeSuite, trellis } from '../test/harness/suite.mjs'

const repeated = (count, draw) => Array.from({ length: count }, (_, index) => draw(index + 1)).join('')
const row = (number) => `<tr><td>Order ${number}</td><td><b>Customer</b> ${number}</td><td><a href=#>Open</a></td></tr>`
const fields = (count) =>
  repeated(count, (number) => `<p><label for=f${number}>Field ${number}</label><input id=f${number}>`)
const site = await serve({
  // A row is ten nodes.
  '/orders': `<style>a::after { content: "›" }</style><button>Pay</button><table>${repeated(5000, row)}</table>`,
  '/400': fields(400),
  '/4000': fields(4000),
})
const cases = [
  ['orders', 'I see "pay"'],
  ['orders', 'I see the text "Customer 4999"'],
  ['orders', 'I do not see the text "Order failed"'],
  ['400', 'I see "field(Field 399)"'],
  ['4000', 'I see "field(Field 3999)"'],
]
const rounds = 5
const root = makeSuite({
  'profiles/web.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: 60s`,
  'locators/page.yaml': 'elements:\n  pay: { role: button, name: Pay }\n  field: { role: textbox, name: "{name}" }',
  'features/large.feature': `Feature: Large pages\n${cases
    .map(
      ([page, step]) => `  Scenario: ${step} on /${page}\n    * I open "/${page}"\n${`    * ${step}\n`.repeat(rounds)}`,
    )
    .join('')}`,
})
const { code, output } = await trellis(root, ['run'])
if (code !== 0) throw new Error(output)
console.log(`Median of ${rounds}, in milliseconds:`)
for (const { name, steps } of allureResults(root)) {
  const times = steps.slice(-rounds).map(({ start, stop }) => stop - start)
  console.log(`${String(times.sort((one, other) => one - other)[Math.floor(rounds / 2)]).padStart(7)}  ${name}`)
}
