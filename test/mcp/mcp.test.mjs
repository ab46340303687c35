// An agent's way from an empty feature to a passing scenario, through the SDK's own client.
import assert from 'node:assert/strict'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
import { exampleSuite } from '../harness/example.mjs'
import { repository, trellis } from '../harness/suite.mjs'

for (const platform of ['web', 'android']) {
  test(`an agent writes a scenario on ${platform}`, async (t) => {
    const root = exampleSuite({ '.env': 'PIN=open-sesame-77' })
    const write = (file, text) => writeFileSync(join(root, file), text)
    write('features/new.feature', `@${platform}\nFeature: New\n`)
    const client = new Client({ name: 'test', version: '1' })
    const args = [join(repository, 'bin/trellis.js'), 'mcp']
    await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd: root, env: process.env }))
    t.after(() => client.close())
    const call = (name, input) => client.callTool({ name, arguments: input }, undefined, { timeout: 300_000 })
    const answer = async (name, input, isError = false) => {
      const result = await call(name, input)
      assert.equal(result.isError ?? false, isError, result.content[0].text)
      return result.content[0].text
    }

    const { tools } = await client.listTools()
    assert.deepEqual(tools.map(({ name }) => name).sort(), ['check', 'locate', 'run', 'screen', 'step', 'steps'])
    const first = await answer('screen', { on: platform })
    assert.match(first, /button "Log in" +start\.logIn/i)
    await answer('step', { text: 'When I tap "start.logIn"' })

    // The suite now has no name for the next button, so the agent takes its locator from the screen.
    const wanted = 'I see the text "Continue with email"'
    await answer('step', { text: wanted })
    const names = await answer('screen', {})
    assert.match(names, /"Continue with email" +choice\.withEmail/)
    const choice = join(root, 'locators/choice.yaml')
    const kept = readFileSync(choice, 'utf8')
    rmSync(choice)
    const [, locator] = /"Continue with email" +(\{.*\})/.exec(await answer('screen', {}))
    write('locators/choice.yaml', kept)
    assert.match(await answer('locate', { locator }), /^1 visible match\n.*Continue with email/)
    write('locators/mine.yaml', `elements:\n  byEmail: ${locator}\n`)
    await answer('step', { text: 'I tap "mine.byEmail"' })

    await answer('step', { text: 'I fill "login.email" with "${secret.PIN}"' })
    const { content } = await call('screen', { picture: true })
    assert.match(content[0].text, /= "\*\*\*" +login\.email/)
    assert.equal(Buffer.from(content[1].data, 'base64').toString('latin1', 1, 4), 'PNG')

    const steps = ['When I tap "start.logIn"', 'And I tap "mine.byEmail"', 'Then I see "login.email"']
    const feature = `@${platform}\nFeature: New\n  Scenario: To the form\n${steps.join('\n')}\n`
    const paths = ['features/new.feature']
    if (platform === 'web') {
      assert.match(await answer('steps', { words: 'new visitor' }), /step-definitions/)
      await answer('step', { text: 'I am a new visitor', restart: true })
      assert.match(await answer('step', { text: 'I see "mine.nothing"' }, true), /nothing/)
      assert.match(
        await answer('run', { paths: ['../other/x.feature'] }, true),
        /not a file or folder inside the suite/,
      )
      assert.match(await answer('locate', { locator: '{ idd: x }' }, true), /idd/)
      write(paths[0], feature.replace('byEmail', 'byMail'))
      assert.match(await answer('check', { paths }, true), /new\.feature:5.*byEmail/s)
    }
    write(paths[0], feature)
    assert.match(await answer('run', { paths }), /1 scenario: 1 passed/)
    assert.match(await answer('screen', {}), /login\.email/)
  })
}

test('steps --json lists the built-in steps and those of the suite', async () => {
  const { version, steps } = JSON.parse((await trellis(exampleSuite(), ['steps', '--json'])).stdout)
  assert.equal(version, 1)
  assert.match(steps.find(({ phrases }) => phrases[0].includes('new visitor')).file, /^step-definitions/)
  assert.deepEqual(steps.find(({ phrases }) => phrases[0].startsWith('the time is')).platforms, ['web'])
})
