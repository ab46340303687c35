// Reads the table or the doc string that gives a body: of a request, of a stub, or the one that a check expects.
import { SuiteError } from '../core/mistake'
import type { StepArgument } from '../page/context'
import { fillText, type Recaller } from '../suite/data'
import { type Content, type Fields, fieldsIn, nested, parseJson, scalarOf } from '../suite/json'
import type { Json } from '../suite/model'

export function contentIn({ table, docString }: StepArgument, memory: Recaller): Content {
  if (!docString) return { json: nested(fieldsInTable(table ?? [], memory)) }
  const { content, mediaType: type = /^\s*[[{]/.test(content) ? 'json' : 'text' } = docString
  if (/json$/i.test(type)) return { json: jsonIn(content, memory) }
  const asMarkup = (value: string): string => value.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
  return { type, text: fillText(content, {}, memory, /(xml|html|svg)$/i.test(type) ? asMarkup : undefined) }
}

export function expectedIn({ table, docString }: StepArgument, memory: Recaller): Fields {
  return docString ? fieldsIn(jsonIn(docString.content, memory)) : fieldsInTable(table ?? [], memory)
}

export function formFieldsIn({ table = [] }: StepArgument, memory: Recaller): (readonly [string, string])[] {
  return pairsIn(table).map(([name, value]) => [fillText(name, {}, memory), fillText(value, {}, memory)])
}

/** A cell is read as JSON where it is JSON. A value that is filled in keeps its type, and is never read. */
function fieldsInTable(table: NonNullable<StepArgument['table']>, memory: Recaller): Fields {
  const valueOf = (cell: string): Json => {
    const whole = /^\$\{([^{}]+)\}$/.exec(cell)?.[1]
    if (whole && memory.claims(whole)) return memory.recall(whole)
    const json = /^["[{]/.test(cell) ? parseJson(filledJson(cell, memory)) : undefined
    return json ?? (cell.includes('${') ? fillText(cell, {}, memory) : scalarOf(cell))
  }
  return pairsIn(table).map(([path, cell]) => [fillText(path, {}, memory), valueOf(cell)])
}

function pairsIn(table: NonNullable<StepArgument['table']>): (readonly [string, string])[] {
  return table.map(([name, value, more]) => {
    if (name && value !== undefined && more === undefined) return [name, value]
    throw new SuiteError({
      cause: 'This table has two columns: a name and its value.',
      remedy: 'Write them in each row, with no heading: | customer | Ann |',
    })
  })
}

function jsonIn(text: string, memory: Recaller): Json {
  const json = parseJson(filledJson(text, memory))
  if (json !== undefined) return json
  throw new SuiteError({
    cause: 'The doc string is not JSON.',
    remedy:
      'Put names and texts in straight double quotes, with commas between them. For other text, start it with """text.',
  })
}

/** Inside quotes a value becomes part of that text, and outside them one value of its own. */
function filledJson(text: string, memory: Recaller): string {
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\$\{([^{}]+)\}/g, (token, name: string | undefined) => {
    if (name === undefined) return fillText(token, {}, memory, (value) => JSON.stringify(value).slice(1, -1))
    return memory.claims(name) ? JSON.stringify(typed(memory.recall(name))) : token
  })
}

function typed(value: Json): Json {
  return typeof value === 'string' ? scalarOf(value) : value
}
