// Reads the loosely typed values in a driver's answers.

/** One element of a find request's answer. It has more than its id when the `shouldUseCompactResponses` setting is off. */
export type Attributes = Readonly<Record<string, unknown>>

export function elementId(attributes: Attributes): string {
  return String(attributes['element-6066-11e4-a52e-4f735466cecf'] ?? attributes.ELEMENT)
}

/** Android answers with the text "true", and iOS with true or 1. */
export function isTrue(value: unknown): boolean {
  return value === true || value === 'true' || value === 1
}

export function asText(value: unknown): string {
  return value === null || value === undefined ? '' : String(value)
}
