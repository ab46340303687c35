// What to say about a step that no definition matches.
import type { Definitions } from '../steps/definitions'
import type { Mistake } from '../core/mistake'
import { literally } from '../core/text'
import { similarStep, variable } from './similar-step'

export function undefinedStep(text: string, argument: string | undefined, definitions: Definitions): Mistake {
  const cause = `No step definition matches: ${text}`
  const quotes = text.replaceAll('\\"', '').split('"').length - 1
  const bare = text.replace(variable, '')
  const similar = pause.test(bare) ? undefined : similarStep(text, definitions)
  const hints = [
    ...unknownTypes(text, definitions),
    ...(quotes % 2 === 1 ? ['One of its quotes is not closed. Inside quotes, write a quote as \\".'] : []),
    ...(/\s#/.test(bare) ? ['In Gherkin a comment needs a line of its own.'] : []),
    ...(/\$[^\s"]*[\u4e00-\u9fff]/.test(text) ? ['After a name that starts with $, leave a space.'] : []),
    ...(/[￥¥][^\s\d]/.test(bare) ? ['A name starts with $, for which a Chinese keyboard types ￥.'] : []),
    ...(/(^|\s)'.*'/.test(bare) ? ['Put double quotes around a name or a text.'] : []),
    ...(pause.test(bare)
      ? [
          'Steps wait by themselves, so name what you wait for: I see "<element>". A slow one can have its own "timeout".',
        ]
      : []),
    ...(/^(if|如果)/i.test(bare) ? [optional[/^if/i.test(bare) ? 0 : 1]] : similar ? [`Did you mean: ${similar}`] : []),
  ]
  const code = snippet(text, argument)
  return {
    cause,
    // One definition would mend all steps that differ only in their values.
    key: `${hints.join()} ${code}`,
    remedy: [...hints, `${hints.length > 0 ? 'Or define' : 'Define'} it in step-definitions/:`, code].join('\n'),
  }
}

/** Cucumber leaves such a definition out in silence. */
function unknownTypes(text: string, { unknownTypes }: Definitions): string[] {
  return unknownTypes
    .filter(({ expression }) => expression.split(/\{[^}]*\}|\([^)]*\)|\S*\/\S*/).every((part) => text.includes(part)))
    .map(
      ({ name, expression }) =>
        `"${expression}" would match, but nothing defines its parameter type {${name}}. Define that with defineParameterType.`,
    )
}

const pause = /^(I (wait|sleep|pause)( for)? *(\d*m?s|seconds?|minutes?)|我?(等待?|暂停) *\d* *(毫?秒|分钟|m?s))$/
const optional = [
  'An optional step is written: if I see "<element>", <step>',
  'An optional step is written: 如果看到 "<元素>"，<步骤>',
] as const

function snippet(text: string, argument: string | undefined): string {
  const parameters: string[] = []
  let [pattern, from] = ['', 0]
  for (const { 0: value, index } of text.matchAll(variable)) {
    const [name, type, group] = value.startsWith('"')
      ? ['text', 'string', value.includes('\\"') ? '"(.*)"' : '"([^"]*)"']
      : // Cucumber turns only these two patterns into numbers.
        /^-?\d+$/.test(value)
        ? ['count', 'number', value.startsWith('-') ? '(-?\\d+)' : '(\\d+)']
        : ['amount', 'string', '(-?[\\d.]+)']
    const taken = parameters.filter((parameter) => parameter.startsWith(name)).length
    parameters.push(`${name}${taken > 0 ? taken + 1 : ''}: ${type}`)
    pattern += literally(text.slice(from, index)) + group
    from = index + value.length
  }
  const list = [...parameters, ...(argument ? [argument] : [])].join(', ')
  return [
    `  When(/^${pattern}${literally(text.slice(from))}$/, async function (${list}) {`,
    "    return 'pending'",
    '  })',
  ].join('\n')
}
