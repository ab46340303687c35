// The case "mistakes": `trellis check` on a suite with many mistakes, beside the same suite with none.
import { featureFiles, upTo } from '../features.mjs'
import { timed } from '../programs.mjs'
import { demand } from '../proof.mjs'
import { ratio } from '../targets.mjs'
import { suiteFolder, trellis } from '../workspace.mjs'

export const mistakes = {
  about: '`trellis check` with 500 misspelt elements, or 1,000 undefined steps',

  stage: (smoke) => ({
    scale: smoke ? 50 : 500,
    warmUp: !smoke,
    workload: 'One scenario for each page of 8 elements, or for each step definition.',
  }),

  contenders: {
    elements: checking('500 pages', elements('total'), 0),
    misspelt: checking('500 pages, each with a misspelt element', elements('totl'), 1),
    steps: checking('1,000 definitions', steps('ships'), 0),
    undefined: checking('1,000 definitions, and 1,000 undefined steps', steps('shipps'), 2),
  },

  targets: (runs) => [
    ratio('`check`: 500 misspelt elements ÷ none', runs.misspelt, runs.elements, { atMost: 3 }),
    ratio('`check`: 1,000 undefined steps ÷ none', runs.undefined, runs.steps, { atMost: 3 }),
  ],
}

function elements(used) {
  const names = ['title', 'name', 'email', 'save', 'query', 'list', 'status', 'total']
  const page = (n) => `elements:\n${names.map((name) => `  ${name}${n}: { id: ${name} }\n`).join('')}`
  return (scale) => ({
    ...Object.fromEntries(upTo(scale).map((n) => [`locators/page${n}.yaml`, page(n)])),
    ...featureFiles(
      upTo(scale).map((n) => [`Then I see "${used}${n}"`]),
      10,
    ),
  })
}

function steps(verb) {
  const definition = (n) => `Given(/^the warehouse ${n} ships an order to "([^"]*)"$/, (_name) => {})\n`
  return (scale) => ({
    'step-definitions/steps.cjs': `const { Given } = require('trellis-bdd')\n${upTo(2 * scale)
      .map(definition)
      .join('')}`,
    ...featureFiles(
      upTo(2 * scale).map((n) => [`Given the warehouse ${n} ${verb} an order to "Ann"`]),
      10,
    ),
  })
}

/** `share` is the number of findings for each unit of the scale. */
function checking(label, filesOf, share) {
  const profile = { 'profiles/web.yaml': 'platform: web\nbaseUrl: http://127.0.0.1:8080/\n' }
  const run = async (scene) => {
    const cwd = suiteFolder(scene, `mistakes-${label.replace(/\W+/g, '-')}`, profile, filesOf(scene.scale))
    const whole = await timed([...trellis, 'check', '--json'], { cwd })
    const found = JSON.parse(whole.output).findings.filter(({ severity }) => severity !== 'warning')
    demand(whole, 'mistakes', found.length, share * scene.scale)
    return whole
  }
  return { label, rounds: 3, run }
}
