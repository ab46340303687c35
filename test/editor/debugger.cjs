// Preloaded into a run. Sets a breakpoint on a line of TypeScript as an editor does, through the script's source map.
const { Session } = process.getBuiltinModule('node:inspector')
const { SourceMap } = process.getBuiltinModule('node:module')

const session = new Session()
session.connect()
session.on('Debugger.scriptParsed', ({ params: { scriptId, url, sourceMapURL, endLine } }) => {
  if (!url.endsWith('.steps.ts')) return
  const map = new SourceMap(JSON.parse(Buffer.from(sourceMapURL.split('base64,')[1], 'base64')))
  const lines = Array.from({ length: endLine }, (_, line) => line)
  const lineNumber = lines.find((line) => map.findEntry(line, 200).originalLine + 1 === Number(process.env.BREAK_AT))
  console.log(`source: ${map.payload.sources[0]}`)
  session.post('Debugger.setBreakpoint', { location: { scriptId, lineNumber } })
})
session.on('Debugger.paused', ({ params: { callFrames } }) => {
  const question = { callFrameId: callFrames[0].callFrameId, expression: 'count' }
  session.post('Debugger.evaluateOnCallFrame', question, (_, { result }) => console.log(`paused: ${result.value}`))
  session.post('Debugger.resume')
})
session.post('Debugger.enable')
