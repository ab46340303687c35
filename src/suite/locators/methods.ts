// Reads the steps in a locator file: a page's methods, and its `dismiss`.
import { methodKeys } from '../keys'
import { withoutKeyword } from '../features/keywords'
import type { ByPlatform, MethodDefinition, Written } from '../model'
import { unknownPlaceholders } from '../placeholders'
import { closest } from '../../core/spelling'
import { straighten } from '../features/step-text'
import type { YamlEntry, YamlNode } from '../yaml/nodes'
import type { Values } from '../yaml/values'

export function readMethod(
  page: string,
  { key: name, value: node, at }: YamlEntry,
  values: Values,
): MethodDefinition | undefined {
  const failures = values.failures
  const fields = node.kind === 'map' ? values.fields(node, methodKeys, 'a method') : undefined
  const body = fields ? fields.steps?.value : node
  const parameters = fields?.with ? readParameters(fields.with.value, values) : new Set<string>()
  const headerIsRight = values.failures === failures
  if (!body) return headerIsRight ? values.refuse(at, `"${name}" has no steps.`, 'Add "steps:" and a list.') : undefined

  const steps = readSteps(body, `"${name}"`, values)
  for (const step of headerIsRight ? new Set(Object.values(steps).flat()) : []) {
    for (const { written, name: hole } of unknownPlaceholders(step.value, parameters)) {
      const guess = closest(hole, parameters)
      values.refuse(
        { ...step.at, column: step.at.text.indexOf(written) + 1 || step.at.column },
        `"${name}" has no parameter ${written}.`,
        guess ? `Did you mean <${guess}>?` : `Name it in the method: with: [${[...parameters, hole].join(', ')}]`,
      )
    }
  }
  return values.failures > failures ? undefined : { page, name, parameters: [...parameters], steps, at }
}

export function readSteps(node: YamlNode, what: string, values: Values): ByPlatform<readonly Written[]> {
  return values.byPlatform(node, `the steps of ${what}`, (list) =>
    values.items(list, what)?.flatMap((item) => {
      const text = values.text(item, list === item ? what : 'a step')
      if (!text) return []
      const openQuote = (text.value.match(/(?<!\\)["“”]/g)?.length ?? 0) % 2 === 1
      if (openQuote ? /["”]/.test(text.comment ?? '') : /^#\d/.test(text.comment ?? '')) values.cutOff(text)
      if (text.joined || text.value.includes('\n'))
        values.refuse(text.at, 'A step takes one line.', 'Start each step with "- ".')
      return [{ value: straighten(withoutKeyword(text.value.trim())), at: text.at }]
    }),
  )
}

function readParameters(node: YamlNode, values: Values): Set<string> {
  const names = new Set<string>()
  for (const item of node.kind === 'list' ? node.items : [node]) {
    for (const written of values.text(item, '"with"')?.value.split(/[,，]/) ?? []) {
      const name = written.trim()
      if (name === '' || /[<>"]/.test(name)) {
        values.refuse(
          item.at,
          `"${name}" cannot be a parameter's name.`,
          'Write bare names, as in: with: [email, password]',
        )
      } else if (names.has(name))
        values.refuse(item.at, `There is already a parameter "${name}".`, 'Rename one of the two.')
      names.add(name)
    }
  }
  return names
}
