// Takes out of a mistake whatever key or password was written straight into its line of trellis.yaml.
import type { Mistake } from '../../core/mistake'

/** The key may be misspelt and the line may not be YAML, so a value is hidden unless it is known to be harmless. */
export function withoutKeys(mistake: Mistake): Mistake {
  const { at, cause, remedy } = mistake
  if (!at) return mistake
  const hidden: string[] = []
  const hide = (text: string): string => {
    hidden.push(...(text.match(/[^\s"'[\]{},:*&!]{3,}/g) ?? []))
    return '…'
  }
  const text = at.text
    .replace(/(?<=:\/\/)(?!\$\{)(\S*@)?([^\s/?#"']*)([^\s"',]*)/g, (_, user = '', host: string, rest: string) =>
      [user && `${hide(user as string)}@`, host, rest.length > 1 ? `/${hide(rest)}` : rest].join(''),
    )
    .replace(doubtful, (_, key: string, value: string) => key + hide(value))
  // Further keys of the line are among the hidden words, and a mistake names them in quotes.
  const words = hidden.filter((word) => !new RegExp(`^(${harmless}|password|secret|smtp|true|false)$`).test(word))
  const without = (said: string): string => words.reduce((result, word) => result.replaceAll(word, '…'), said)
  return { ...mistake, at: { ...at, text }, cause: without(cause), remedy: without(remedy) }
}

const harmless = 'name|issue|tms|email|when|tiers?|from|attach|host|port|user|security|match|on|every|reportUrl|skip'

/** A key that is not harmless, and all after it, unless that is a map, a variable or a URL. */
const doubtful = new RegExp(
  `((?:^|[{,])[\\s-]*(?!["']?(?:${harmless})["']?\\s*[:：])["']?\\w[\\w-]*["']?\\s*[:：]\\s*)` +
    `(?!\\s|//|\\[?\\s*\\{|["']?(?:(?:\\w+ )?\\$\\{|\\w+://))(.+)`,
)
