// The steps that answer the app's requests in the server's place, and check what it has sent.
import { loadRequests } from '../../page/back-end'
import type { ScenarioContext } from '../../page/context'
import type { Topic } from '../built-in-step'
import type { Slots } from '../slots'

export const requests: Topic = {
  title: 'Stubs and sent requests',
  steps: [
    {
      phrases: [
        ['the server answers {verb} {route} with the status {status}', '服务器对 {verb} {route} 返回状态码 {status}'],
        ['the server answers {verb} {route} with the file {file}', '服务器对 {verb} {route} 返回文件 {file}'],
      ],
      meaning:
        'Until the scenario ends. A path with no host fits any host, `*` is any run of characters, and the query counts only if the path has one.',
      needs: 'intercept',
      run: answer,
    },
    {
      phrases: [
        ['the server answers {verb} {route} with:', '服务器对 {verb} {route} 返回：'],
        [
          'the server answers {verb} {route} with the status {status} and:',
          '服务器对 {verb} {route} 返回状态码 {status} 和：',
        ],
      ],
      meaning: 'The same with a body: a doc string, or a table of paths and values.',
      needs: 'intercept',
      table: 'content',
      run: answer,
    },
    {
      phrases: [['the server answers {verb} {route} after {duration}', '服务器在 {duration} 后才响应 {verb} {route}']],
      meaning: "Holds the request back. The answer is then the real server's, or that of another stub.",
      needs: 'intercept',
      run: answer,
    },
    {
      phrases: [['the server does not answer {verb} {route}', '服务器不响应 {verb} {route}']],
      meaning: 'The connection fails.',
      needs: 'intercept',
      run: async (context, slots) => (await loadRequests()).stub(context, routeOf(slots), { fails: true }),
    },
    {
      phrases: [['the app sent {verb} {route}', '应用发送了 {verb} {route}']],
      meaning: 'Waits until it has, at any time in this scenario.',
      needs: 'intercept',
      kind: 'event',
      run: sent,
    },
    {
      phrases: [['the app sent {verb} {route} with:', '应用发送了 {verb} {route}，内容包含：']],
      meaning: 'The same, and its JSON or form has these paths and values, among others.',
      needs: 'intercept',
      kind: 'event',
      table: 'expected',
      run: sent,
    },
    {
      phrases: [['the app sent no {verb} {route}', '应用没有发送 {verb} {route}']],
      meaning: 'Not in this scenario, nor in the next half second.',
      needs: 'intercept',
      kind: 'event',
      run: async (context, slots) => (await loadRequests()).expectNotSent(context, routeOf(slots)),
    },
  ],
}

async function answer(context: ScenarioContext, slots: Slots): Promise<void> {
  const [{ stub, bodyOf, fileBody }, { status, content, file, duration }] = [
    await loadRequests(),
    slots as Partial<Slots>,
  ]
  await stub(context, routeOf(slots), {
    status,
    delay: duration,
    body: file ? fileBody(file) : content && bodyOf(content),
  })
}

async function sent(context: ScenarioContext, slots: Slots): Promise<void> {
  await (await loadRequests()).expectSent(context, routeOf(slots), slots.expected)
}

function routeOf({ verb, route }: Slots): { method: string; pattern: string } {
  return { method: verb, pattern: route.trim() }
}
