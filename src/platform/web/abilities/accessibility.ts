// Has axe-core judge the page, and each frame in it.
import { readFileSync } from 'node:fs'
import type { AxeResults, FrameContext } from 'axe-core'
import type { Violation } from '../../../screen/accessibility'
import type { PageChannel } from '../channel/page-channel'

export function webRules(): string[] {
  return (module.require('axe-core') as typeof import('axe-core')).getRules().map(({ ruleId }) => ruleId)
}

export async function violationsOnPage(channel: PageChannel, except: readonly string[]): Promise<Violation[]> {
  const source = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8')
  // An app's own module loader or its own copy of axe must not notice.
  const load = `const own = window.axe, define = undefined, module = undefined; ${source}; window['trellis axe'] = window.axe; window.axe = own`
  const options = `{ resultTypes: ['violations'], rules: Object.fromEntries(axe.getRules()
    .filter(({ ruleId }) => ${JSON.stringify(except)}.includes(ruleId)).map(({ ruleId }) => [ruleId, { enabled: false }])) }`
  const run = async <Result>(body: string, throughDriver = false): Promise<Result> => {
    if (!(await channel.run("return 'trellis axe' in window", 'axe'))) await channel.run(load, 'axe')
    return (await channel.run(`const axe = window['trellis axe']; ${body}`, 'axe', throughDriver)) as Result
  }
  /** In the order that axe wants them in. Null stands for a frame that has gone. */
  const partsOf = async (context: string): Promise<string[]> => {
    const parts = [await run<string>(`return axe.runPartial(${context}, ${options}).then(JSON.stringify)`)]
    for (const { frameSelector, frameContext } of await run<FrameContext[]>(
      `return axe.utils.getFrameContexts(${context})`,
    )) {
      const frame = await run<object | null>(`return axe.utils.shadowSelect(${JSON.stringify(frameSelector)})`, true)
      if (frame) await channel.driver.switchToFrame(frame)
      parts.push(
        ...(frame
          ? await partsOf(JSON.stringify(frameContext)).finally(() => channel.driver.switchToParentFrame())
          : ['null']),
      )
    }
    return parts
  }
  const finish = `return axe.finishRun([${(await partsOf('document')).join()}], ${options}).then(({ violations }) => JSON.stringify(violations))`
  return (JSON.parse(await run<string>(finish)) as AxeResults['violations']).map(({ id, help, nodes }) => ({
    rule: id,
    help,
    elements: nodes.map(
      ({ target, html }) =>
        `${target.flat().join(' ▸ ')}   ${
          /^<[^>]*>/
            .exec(html)?.[0]
            .replace(/ value="[^"]*"/, '')
            .slice(0, 160) ?? ''
        }`,
    ),
  }))
}
