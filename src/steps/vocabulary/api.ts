// The steps that send requests to the app's server, and check its responses.
import { loadApi } from '../../page/back-end'
import type { ScenarioContext } from '../../page/context'
import { keepSecret } from '../../secrets/secrets'
import { soundsSecret } from '../../suite/secret-sources'
import type { BuiltInStep, Topic } from '../built-in-step'
import type { Slots } from '../slots'

export const api: Topic = {
  title: 'API',
  steps: [
    {
      phrases: [['I send {verb} {url}', '发送 {verb} {url}']],
      meaning:
        "Sends a request from the runner, to a URL or to a path under the profile's `api.url`. A status of 400 or more fails, unless the next steps check it.",
      ...aside((api, context, { verb, url }) => api.sendRequest(context, verb, url)),
    },
    {
      phrases: [['I send {verb} {url} with:', '发送 {verb} {url}，内容为：']],
      meaning: 'The same with a body: a doc string, or a table of paths and values that becomes JSON.',
      table: 'content',
      ...aside((api, context, { verb, url, content }) => api.sendRequest(context, verb, url, api.bodyOf(content))),
    },
    {
      phrases: [
        ['I send {verb} {url} with the form:', '发送 {verb} {url}，表单为：'],
        [
          'I send {verb} {url} with the file {file} as {name} and the form:',
          '发送 {verb} {url}，文件 {file} 作为 {name}，表单为：',
        ],
      ],
      meaning: 'The same with the fields of a form, as a browser sends them.',
      table: 'formFields',
      ...aside((api, context, { verb, url, formFields, file, name }) =>
        api.sendRequest(context, verb, url, api.formBody(formFields, file ? { [name]: file } : {})),
      ),
    },
    {
      phrases: [
        ['I send {verb} {url} with the file {file}', '发送 {verb} {url}，内容为文件 {file}'],
        ['I send {verb} {url} with the file {file} as {name}', '发送 {verb} {url}，文件 {file} 作为 {name}'],
      ],
      meaning: 'The same with a file: as the whole body, or as that field of a form.',
      ...aside((api, context, { verb, url, file, name }) =>
        api.sendRequest(context, verb, url, name ? api.formBody([], { [name]: file }) : api.fileBody(file)),
      ),
    },
    {
      phrases: [['I set the request header {header} to {text}', '把请求头 {header} 设为 {text}']],
      meaning: "For the scenario's later API steps.",
      ...aside((_, { backEnd }, { header, text }) => {
        if (soundsSecret(header)) keepSecret(text.replace(/^(Bearer|Basic|Token) /i, ''))
        backEnd.headers[header.toLowerCase()] = text
      }),
    },
    {
      phrases: [['the response has the status {status}', '响应的状态码是 {status}']],
      meaning: 'Of the last API step.',
      ...aside((api, context, { status }) => api.expectStatus(context, status), 'response'),
    },
    {
      phrases: [['the response has:', '响应包含：']],
      meaning: 'Its JSON has these paths and values, among others.',
      table: 'expected',
      ...aside((api, context, { expected }) => api.expectFields(context, expected), 'response'),
    },
    {
      phrases: [['the response contains the text {words}', '响应包含文本 {words}']],
      meaning: 'For a body that is not JSON.',
      ...aside((api, context, { words }) => api.expectWords(context, words), 'response'),
    },
    {
      phrases: [['I remember {field} of the response as {alias}', '把响应的 {field} 记为 {alias}']],
      meaning: 'Takes a path such as `items.0.id`. A number stays a number in later bodies.',
      ...aside(
        (api, context, { field, alias }) => context.memory.remember(alias, api.fieldOfResponse(context, field)),
        'response',
      ),
    },
    {
      phrases: [['afterwards I send {verb} {url}', '结束后发送 {verb} {url}']],
      meaning: 'Sends it however the scenario ends, the last such step first. If that fails, so does the scenario.',
      ...aside((api, context, { verb, url }) => api.sendAfterwards(context, verb, url)),
    },
    {
      phrases: [['afterwards I send {verb} {url} with:', '结束后发送 {verb} {url}，内容为：']],
      meaning: 'The same with a body.',
      table: 'content',
      ...aside((api, context, { verb, url, content }) => api.sendAfterwards(context, verb, url, api.bodyOf(content))),
    },
  ],
}

function aside(
  work: (api: Awaited<ReturnType<typeof loadApi>>, context: ScenarioContext, slots: Slots) => Promise<void> | void,
  kind: BuiltInStep['kind'] = 'aside',
): Pick<BuiltInStep, 'kind' | 'run'> {
  return { kind, run: async (context, slots) => work(await loadApi(), context, slots) }
}
