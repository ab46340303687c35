// The case "done": scenarios behind a slow log-in, which each does anew or takes from `I have done`.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { timed } from '../programs.mjs'
import { demand, demandJUnit } from '../proof.mjs'
import { ratio } from '../targets.mjs'
import { suiteFolder, trellis } from '../workspace.mjs'

const pages = {
  '/login': '<form method="post" action="/session"><input name="name" aria-label="Name"><button>Log in</button></form>',
  '/home': `<h1>Welcome</h1><button onclick="fetch('/save').then(() => (this.textContent = 'Saved'))">Save</button>`,
}

const locators = `open: /login
elements:
  name: { label: Name }
methods:
  sign in: [I open the "login" page, I fill "name" with "Ann", I tap the text "Log in", I see the text "Welcome"]
`

export const done = {
  about: '40 web scenarios behind a log-in of 1 s',

  async stage(smoke) {
    const [count, seen] = [smoke ? 2 : 40, { saves: 0 }]
    const server = createServer(({ url, headers }, response) => {
      if (url === '/session')
        return setTimeout(() => response.writeHead(303, { location: '/home', 'set-cookie': 'user=ann' }).end(), 1000)
      const isIn = headers.cookie === 'user=ann'
      if (url === '/save' && isIn) seen.saves++
      response.writeHead(200, { 'content-type': 'text/html' }).end(pages[isIn ? '/home' : '/login'])
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const env = { BENCH_URL: `http://127.0.0.1:${server.address().port}/` }
    return {
      count,
      seen,
      env,
      close: () => server.close(),
      workload: `${count} scenarios behind a log-in of 1 s, one worker.`,
    }
  },

  contenders: {
    'i-do': { label: '`I do`', rounds: 1, run: withStep('I do') },
    'i-have-done': { label: '`I have done`', rounds: 2, run: withStep('I have done') },
  },

  targets: (runs) => [
    ratio('a log-in of 1 s: `I do` ÷ `I have done`', runs['i-do'], runs['i-have-done'], { atLeast: 2 }),
  ],
}

function withStep(words) {
  return async (scene) => {
    const scenario = (_, index) =>
      `Scenario: ${index}\n* ${words} "login.sign in"\n* I tap the text "Save"\n* I see the text "Saved"\n`
    const cwd = suiteFolder(scene, words.replaceAll(' ', '-'), {
      'features/a.feature': `Feature: Saving\n${Array.from({ length: scene.count }, scenario).join('')}`,
      'locators/login.yaml': locators,
      'profiles/web.yaml': 'platform: web\nbaseUrl: ${BENCH_URL}\n',
    })
    scene.seen.saves = 0
    const run = await timed([...trellis, 'run'], { cwd, env: scene.env })
    demandJUnit(run, join(cwd, 'reports/junit.xml'), { passed: scene.count })
    demand(run, 'saves by a user who was logged in', scene.seen.saves, scene.count)
    return run
  }
}
