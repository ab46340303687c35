// The JSON Schemas of a suite's YAML files, made from the tables of keys that the readers use.
import { durationUnits } from '../../core/durations'
import { ownKeyPrefix, pageKeys, profileKeys, settingKeys } from '../../suite/keys'
import type { MapShape, Shape } from '../../suite/shapes'

type Schema = Readonly<Record<string, unknown>>

/** By file name. */
export function schemas(): Record<string, Schema> {
  return {
    'locators.schema.json': document('A Trellis page', { keys: pageKeys }, false),
    'profile.schema.json': document('A Trellis profile', { keys: profileKeys, needs: ['platform', 'extends'] }, true),
    'trellis.schema.json': document("A Trellis suite's settings", { keys: settingKeys }, true),
  }
}

/** `variables` says whether a `${VARIABLE}` may stand for any single value. */
function document(title: string, shape: MapShape, variables: boolean): Schema {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title,
    ...mapSchema(shape, variables),
    type: shape.needs ? 'object' : ['object', 'null'],
    patternProperties: { [`^${ownKeyPrefix}`]: { description: 'Ignored: a place for anchors.' } },
  }
}

function schemaOf(shape: Shape, variables: boolean): Schema {
  const written = (pattern: string): Schema => ({ type: 'string', pattern: `${pattern}${variables ? '|\\$\\{' : ''}` })
  const word = (words: readonly string[]): Schema => written(`^(${words.map(anyCase).join('|')})$`)

  // An editor takes 007 and true for a number and a flag, where Trellis keeps the text.
  if (shape === 'text') return { type: ['string', 'number', 'boolean'], pattern: '\\S' }
  if (shape === 'nothing') return { type: 'null' }
  if (shape === 'anything') return {}
  if (shape === 'flag') return { anyOf: [{ type: 'boolean' }, word(['true', 'false', 'yes', 'no', 'on', 'off'])] }
  if (shape === 'duration') {
    const part = `(\\d+(\\.\\d+)?|\\.\\d+)\\s*(${durationUnits.map(anyCase).join('|')})\\s*`
    return { ...written(`^\\s*(${part})+$`), patternErrorMessage: 'Write a number and a unit, as in 500ms or 10s.' }
  }
  if ('url' in shape) {
    const patternErrorMessage = 'Write the URL in full, as in http://127.0.0.1:8080/.'
    return { ...written(`^(${shape.url.map(anyCase).join('|')})://`), patternErrorMessage }
  }
  if ('wholeNumber' in shape) {
    const [minimum, maximum] = shape.wholeNumber
    return { anyOf: [{ type: 'integer', minimum, maximum }, written('^\\d+$')] }
  }
  if ('number' in shape) {
    const [minimum, maximum] = shape.number
    return { anyOf: [{ type: 'number', minimum, maximum }, written('^\\d*\\.?\\d+$')] }
  }
  if ('oneOf' in shape) return { anyOf: [{ enum: shape.oneOf }, word(shape.oneOf)] }
  if ('listOf' in shape)
    return { type: 'array', items: schemaOf(shape.listOf, variables), minItems: shape.mayBeEmpty ? 0 : 1 }
  if ('mapOf' in shape) {
    const names = shape.names && { propertyNames: { pattern: shape.names.source } }
    return { type: 'object', additionalProperties: schemaOf(shape.mapOf, variables), ...names }
  }
  if ('either' in shape) return { anyOf: shape.either.map((each) => schemaOf(each, variables)) }
  return mapSchema(shape, variables)
}

function mapSchema({ keys, needs, rivals }: MapShape, variables: boolean): Schema {
  const properties = Object.entries(keys).map(([key, { meaning, holds }]) => [
    key,
    { description: meaning, ...schemaOf(holds, variables) },
  ])
  const alone = rivals?.flat().map((key) => {
    const others = rivals.flatMap((group) => (group.includes(key) ? group.filter((each) => each !== key) : []))
    return [key, { propertyNames: { not: { enum: [...new Set(others)] } } }]
  })
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    additionalProperties: false,
    ...(needs && { anyOf: needs.map((key) => ({ required: [key] })) }),
    ...(alone && { dependencies: Object.fromEntries(alone) }),
  }
}

/** A schema's pattern has no flags. */
function anyCase(word: string): string {
  return word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)
}
