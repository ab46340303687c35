// The case "pages": how long a check takes on a page of 50,000 nodes, and among thousands of fields.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { upTo } from '../features.mjs'
import { timed } from '../programs.mjs'
import { demand } from '../proof.mjs'
import { median } from '../rounds.mjs'
import { serve } from '../serve.mjs'
import { judge, ratio } from '../targets.mjs'
import { suiteFolder, trellis } from '../workspace.mjs'

export const pages = {
  about: 'one check on a very large page',

  async stage() {
    const site = await serve(async ({ url }, response) =>
      response.setHeader('content-type', 'text/html; charset=utf-8').end(documents[url]),
    )
    return { ...site, workload: `Each time is the median of ${repeats} steps on one page.` }
  },

  contenders: {
    role: stepOn('orders', 'I see "pay"'),
    text: stepOn('orders', 'I see the text "Customer 4999"'),
    'no-text': stepOn('orders', 'I do not see the text "Order failed"'),
    fields: stepOn('400', 'I see "field(Field 399)"'),
    'more-fields': stepOn('4000', 'I see "field(Field 3999)"'),
  },

  targets: (runs) => [
    judge('`I see the text` among 50,000 nodes', median(runs.text), { atMost: 0.15, unit: ' s' }),
    judge('`I do not see the text` among 50,000 nodes', median(runs['no-text']), { atMost: 0.15, unit: ' s' }),
    ratio('a field among 4,000 ÷ among 400', runs['more-fields'], runs.fields, { atMost: 11 }),
  ],
}

const repeats = 5
// A row is ten nodes.
const row = (n) => `<tr><td>Order ${n}</td><td><b>Customer</b> ${n}</td><td><a href=#>Open</a></td></tr>`
const field = (n) => `<p><label for=f${n}>Field ${n}</label><input id=f${n}>`
const documents = {
  '/orders': `<style>a::after { content: "›" }</style><button>Pay</button><table>${upTo(5000).map(row).join('')}</table>`,
  '/400': upTo(400).map(field).join(''),
  '/4000': upTo(4000).map(field).join(''),
}

function stepOn(page, step) {
  const run = async (scene) => {
    const cwd = suiteFolder({}, 'pages', {
      'profiles/web.yaml': `platform: web\nbaseUrl: ${scene.url}\ntimeout: 60s`,
      'locators/page.yaml': 'elements:\n  pay: { role: button, name: Pay }\n  field: { role: textbox, name: "{name}" }',
      'features/a.feature': `Feature: A\n  Scenario: A\n    * I open "/${page}"\n${`    * ${step}\n`.repeat(repeats)}`,
    })
    const whole = await timed([...trellis, 'run'], { cwd })
    demand(whole, 'exit code', whole.code, 0)
    const results = join(cwd, 'reports/allure-results')
    const file = readdirSync(results).find((name) => name.endsWith('-result.json'))
    const { steps } = JSON.parse(readFileSync(join(results, file), 'utf8'))
    return { seconds: median(steps.slice(-repeats).map(({ start, stop }) => ({ seconds: (stop - start) / 1000 }))) }
  }
  return { label: `\`${step}\` on /${page}`, rounds: 1, run }
}
