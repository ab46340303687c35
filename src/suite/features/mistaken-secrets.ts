// Finds the secrets in steps that could not be understood, before their lines are quoted in the terminal and in alarms.
import type { Mistake } from '../../core/mistake'
import type { ElementDefinition, Pages } from '../model'
import { keepSecret } from '../../secrets/secrets'
import { closest } from '../../core/spelling'

/** A line that names a secret element, or nearly does, is taken to give it its other quoted values. */
export function keepSecretsOfMistakes(mistakes: readonly Mistake[], pages: Pages): void {
  const lines = new Set(mistakes.flatMap(({ at, warning }) => (at && !warning ? at.text : [])))
  const elements = lines.size > 0 ? [...pages.values()].flatMap((page) => [...page.elements.values()]) : []
  if (!elements.some(isSecret)) return
  const byFullName = new Map(elements.map((element) => [`${element.page}.${element.name}`, element]))
  const meantBy = (word: string): ElementDefinition[] => {
    if (!word.includes('.')) return elements.filter(({ name }) => name === word)
    const element = byFullName.get(word) ?? byFullName.get(closest(word, byFullName.keys()) ?? '')
    return element ? [element] : []
  }
  for (const line of lines) {
    const quoted = [...line.matchAll(/["“]((?:\\.|[^"”\\])*)["”]/g)].map(([, text = '']) => text)
    const words = [...quoted, ...(line.match(/(?<=\s\$)[^\s"(]+/g) ?? [])]
    const full = words.filter((word) => word.includes('.') && (pages.has(word.split('.')[0] ?? '') || meantBy(word)[0]))
    // Beside a full name, "password" is a value.
    const names = full.length > 0 ? full : words.filter((word) => meantBy(word)[0])
    if (!names.flatMap(meantBy).some(isSecret)) continue
    for (const text of quoted) if (!names.includes(text) && !/^(<.*>|\$\{.*\})$/.test(text)) keepSecret(text)
  }
}

function isSecret({ locators }: ElementDefinition): boolean {
  return Object.values(locators).some((locator) => locator.secret)
}
