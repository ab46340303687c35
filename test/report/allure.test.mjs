// Which Allure builds the report, and Allure 3's report as a file and on its server.
import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { listeningAddresses, loopback, markProcesses, skip } from '../harness/processes.mjs'
import { makeSuite, repository, startProgram, startTrellis, trellis } from '../harness/suite.mjs'
import { json } from './stub.mjs'

const noJava = { PATH: '', JAVA_HOME: '' }
const result = JSON.stringify({ uuid: 'a', name: 'Pay', status: 'passed' })
const results = { 'reports/allure-results/a-result.json': result }

test('with no Java, Allure 3 builds one file that calls nobody, from any folder', async () => {
  const root = makeSuite({ 'run [1] {a,b} (x)/a-result.json': result, 'allurerc.mjs': 'throw new Error("not ours")' })
  const built = await trellis(root, ['report', 'run [1] {a,b} (x)', '--single-file'], noJava)
  assert.equal(built.code, 0, built.output)
  const page = readFileSync(join(root, 'reports/allure-report.html'), 'utf8')
  assert.doesNotMatch(page, /(src|href)="(?!data:)[^"]*"><\/script>|googletagmanager/)
  const summary = /"widgets\/summary.json","([^"]+)"/.exec(page)[1]
  assert.equal(JSON.parse(atob(summary)).statistic.passed, 1)
})

test('--open serves the report, and listens on loopback alone', { skip }, async (t) => {
  const [root, processes] = [makeSuite(results, { 'allurerc.mjs': 'throw new Error("not ours")' }), markProcesses()]
  const run = startTrellis(root, ['report', '--open'], { ...noJava, ...processes.env, CI: 'true' })
  t.after(() => (run.child.kill('SIGTERM'), run.ended))
  let said = ''
  run.child.stdout.on('data', (text) => (said += text))
  await run.prints(/until you press/)
  const answer = await fetch(`${/http:\S+/.exec(said)[0]}widgets/summary.json`)
  assert.deepEqual(await answer.json(), json(root, 'reports/allure-report/widgets/summary.json'))
  const addresses = listeningAddresses(processes.alive())
  assert.ok(addresses.length > 0 && addresses.every((each) => loopback.test(each)), addresses.join())
})

test('what is missing is named, by the report, the doctor and init', { skip }, async () => {
  // A copy of Trellis that has every package but Allure's.
  const home = makeSuite({ 'node_modules/.keep': '' })
  for (const path of ['bin', 'dist', 'package.json', 'template.json'])
    cpSync(join(repository, path), join(home, path), { recursive: true })
  for (const name of readdirSync(join(repository, 'node_modules')).filter((each) => !each.startsWith('allure')))
    symlinkSync(join(repository, 'node_modules', name), join(home, 'node_modules', name))
  const root = makeSuite(results, { 'profiles/web.yaml': 'platform: web', 'jdk/bin/.keep': '' })
  symlinkSync('/bin/true', join(root, 'jdk/bin/java'))
  const withJava = { PATH: '', JAVA_HOME: join(root, 'jdk') }
  const run = (env, ...args) => startProgram(root, [process.execPath, join(home, 'bin/trellis.js'), ...args], env).ended

  const bare = await run(noJava, 'report')
  assert.equal(bare.code, 3)
  assert.match(bare.stderr, /npm install --save-dev allure\nThe results are kept/)
  assert.match((await run(withJava, 'report')).stderr, /npm install --save-dev allure-commandline\n/)
  assert.match((await run(noJava, 'doctor')).stdout, /- Only for the Allure report: .*\n.*--save-dev allure\n/)
  assert.match((await run(noJava, 'init', '--ci', '--no-install')).output, / '?allure@/)
  assert.match((await run(withJava, 'init', '--ci', '--no-install')).output, / '?allure-commandline@/)

  symlinkSync(join(repository, 'node_modules/allure-commandline'), join(home, 'node_modules/allure-commandline'))
  assert.match((await run(noJava, 'report')).stderr, /allure-commandline needs Java.*\n.*--save-dev allure\n/)
  assert.match((await trellis(root, ['doctor'], noJava)).stdout, /✓ Allure 3/)
  assert.match((await trellis(root, ['doctor'], withJava)).stdout, /✓ Java .*for the Allure report/)
})
