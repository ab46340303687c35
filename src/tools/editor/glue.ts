// Spells out the built-in steps as source code, since that is all that the Cucumber extension for VS Code reads.
import { type Phrase, phrases, quotedText } from '../../steps/phrases'
import { slots } from '../../steps/slots'

export function glue(): string {
  const head = "// Trellis's built-in steps, for editors. This file is never run.\n"
  return [head, ...phrases.map(definitionsOf)].join('\n')
}

/**
 * The extension completes only Cucumber expressions, so a phrase gets one where it can, and its pattern covers the
 * other ways to write it. Parameter types of our own would end up in the snippets that it offers for new steps.
 */
function definitionsOf(phrase: Phrase): string {
  const plain = spellingsOf(phrase).flatMap((text) => plainForm(text, phrase.pattern) ?? [])
  const covered = plain.map(({ pattern }) => pattern).join('|')
  // A run straightens Chinese quotes before it matches a step, and the extension does not.
  const quotes = phrase.language === 'zh' ? `(?:${quotedText}|“[^”]*”|「[^」]*」)` : quotedText
  const whole = phrase.pattern.source.replaceAll(quotedText, () => quotes)
  const rest = covered ? `^(?!(?:${covered})$)${whole.replace(/^\^/, '')}` : whole
  // The extension takes the backslash off any \" in a pattern, even when that is the second half of a \\.
  const source = rest.replace(/\\./g, (escape) => (escape === '\\\\' ? '\\x5c' : escape))
  return [
    `// ${phrase.text}`,
    `// ${phrase.step.meaning.replaceAll('\n', ' ')}`,
    ...plain.map(({ expression }) => `Given('${expression}', () => {})`),
    `Given(/${source}/${phrase.pattern.flags}, () => {})`,
    '',
  ].join('\n')
}

/** One for each choice of words, such as each direction. */
function spellingsOf({ text, slots: names, language }: Phrase): string[] {
  return names.reduce(
    (texts, name) => {
      const words = Object.values(slots[name].choices ?? {}).map((choice) => choice[language][0] ?? '')
      return words.length > 0 ? texts.flatMap((each) => words.map((word) => each.replace(`{${name}}`, word))) : texts
    },
    [text],
  )
}

const parameterTypes = [
  { name: '{string}', sample: '"a"', pattern: '"[^"\\\\]*"' },
  { name: '{int}', sample: '2', pattern: '\\d+' },
  { name: '{word}', sample: '2s', pattern: '\\S+' },
]

/** Finds a built-in parameter type for each slot, by trying them on the phrase's own pattern. */
function plainForm(text: string, pattern: RegExp): { expression: string; pattern: string } | undefined {
  const [first = '', ...others] = text.split(/\{\w+\}/)
  // {word} would also cover what is no step.
  if (text.includes('{step}') || /[(){}/\\'|[\]?*+^$.]/.test(first + others.join(''))) return undefined
  let forms = [{ expression: first, sample: first, pattern: first }]
  for (const words of others) {
    forms = forms.flatMap((form) =>
      parameterTypes.map((type) => ({
        expression: form.expression + type.name + words,
        sample: form.sample + type.sample + words,
        pattern: form.pattern + type.pattern + words,
      })),
    )
  }
  return forms.find(({ sample }) => pattern.test(sample))
}
