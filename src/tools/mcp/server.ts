// Offers a workbench to a coding agent, as the tools of a Model Context Protocol server on stdio.
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js'
import type { ScenarioContext } from '../../page/context'
import { listControls } from '../../page/inspecting/controls'
import { locate } from '../../page/inspecting/locating'
import { concealedPicture } from '../../report/traces/concealing'
import { conceal } from '../../secrets/secrets'
import { bundled } from '../../system/bundled'
import { driverMessage } from '../../webdriver/errors'
import type { Answer, Workbench } from './workbench'

export async function serve(workbench: Workbench, stop: AbortSignal): Promise<{ idle(): Promise<unknown> }> {
  const { McpServer, StdioServerTransport, z } = bundled('mcp')
  const { version } = module.require('../../../package.json') as { version: string }
  const server = new McpServer({ name: 'trellis', version }, { instructions })
  const on = z.string().optional().describe('A profile, such as web or android. Later calls keep it.')
  const paths = z.array(z.string()).default([]).describe('Such as features/login.feature:12. None means all.')
  let queue: Promise<unknown> = Promise.resolve()

  /** Calls take turns, since they share one session. */
  const tool =
    <Input extends object>(work: (input: Input, signal: AbortSignal) => Promise<Answer & { picture?: string }>) =>
    (input: Input & { on?: string }, { signal }: { signal: AbortSignal }): Promise<CallToolResult> => {
      const result = queue
        .then(() => workbench.choose(input.on))
        .then(() => work(input, AbortSignal.any([signal, stop])))
        .catch((error: unknown) => ({ text: driverMessage(error), isError: true, picture: undefined }))
        .then(({ text, isError, picture }): CallToolResult => {
          const images = picture ? [{ type: 'image', mimeType: 'image/png', data: picture } as const] : []
          return { isError, content: [{ type: 'text', text: conceal(text) }, ...images] }
        })
      return (queue = result)
    }

  server.registerTool(
    'steps',
    {
      description: "List the steps that a scenario can use: the built-in ones and the suite's own.",
      inputSchema: { words: z.string().default('').describe('Only those that mention this.') },
      annotations: { readOnlyHint: true },
    },
    tool(({ words }: { words: string }, signal) => workbench.steps(words, signal)),
  )
  server.registerTool(
    'check',
    {
      description: 'Find the mistakes in features, locators and profiles, with no device.',
      inputSchema: { paths },
    },
    tool((input: { paths: string[] }, signal) => workbench.check(input.paths, signal)),
  )
  server.registerTool(
    'screen',
    {
      description: "List the controls and texts on the screen, each with the suite's name for it or else a locator.",
      inputSchema: { on, picture: z.boolean().optional().describe('Also give a screenshot.') },
      annotations: { readOnlyHint: true },
    },
    tool(({ picture }: { picture?: boolean }) =>
      workbench.use(async (context) => ({
        text: await listControls(context),
        picture: picture ? await pictureOf(context) : undefined,
      })),
    ),
  )
  server.registerTool(
    'step',
    {
      description: 'Run one step on the screen as it is, such as: I tap "login.submit"',
      inputSchema: {
        on,
        text: z.string(),
        table: z.array(z.array(z.string())).optional().describe('The rows of the table below the step.'),
        restart: z.boolean().optional().describe('First reset the app, as for a new scenario.'),
      },
    },
    tool(async ({ text, table, restart }: { text: string; table?: string[][]; restart?: boolean }, signal) => {
      if (restart) await workbench.restart()
      return workbench.step(text, table, signal)
    }),
  )
  server.registerTool(
    'locate',
    {
      description: 'Say what a locator matches on the screen now.',
      inputSchema: { on, locator: z.string().describe('Such as { text: Log in }, or a name such as login.submit.') },
      annotations: { readOnlyHint: true },
    },
    tool(async ({ locator }: { locator: string }) => ({
      text: await workbench.use((context) => locate(context, locator)),
    })),
  )
  server.registerTool(
    'run',
    {
      description: 'Run scenarios on one profile. The app stays as the last step has left it.',
      inputSchema: { on, paths, tags: z.string().optional().describe('Such as @smoke and not @slow.') },
    },
    tool((input: { paths: string[]; tags?: string }, signal) => workbench.run(input.paths, input.tags, signal)),
  )
  await server.connect(new StdioServerTransport())
  return { idle: () => queue }
}

async function pictureOf({ device }: ScenarioContext): Promise<string> {
  const [tree, width] = [await device.screen(), await device.surface.width()]
  return concealedPicture((await device.screenshot()).toString('base64'), tree, { width, hidesFrames: true })
}

const instructions = `This is a Trellis suite: Gherkin scenarios in features/*.feature, tagged @web, @android or @ios.
A step names an element as "PAGE.NAME", which locators/PAGE.yaml defines under "elements:" as "NAME: { id: … }".
Look with "screen", write those files yourself, try each step with "step", and end with "check" and "run".
Write a secret as \${secret.NAME}.`
