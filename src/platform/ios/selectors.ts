// The locators that iOS takes.
import type { Query } from '../../screen/search'
import type { Target } from '../../suite/locators/references'
import type { Problem } from '../device'
import { literalPattern, type LocatorRules, nativeLocatorProblem } from '../native/locators'
import type { Dialect } from '../selectors/holes'
import { xpathProblem } from '../selectors/xpath-syntax'
import { classChainProblem } from './syntax/class-chain-syntax'
import { predicateProblem } from './syntax/predicate-syntax'
import { iosRoles, prefix } from './screen'

export function iosLocatorProblem(target: Target): Problem | undefined {
  return nativeLocatorProblem(target, iosRules)
}

/** A predicate that the phone refuses if it refuses this selector, and that otherwise finds at least the app. */
export function probeOf({ name: using, value }: Query): string {
  const tests =
    using === '-ios class chain'
      ? [...value.matchAll(/\[([`$])((?:(?!\1)[^]|\1\1)+)\1\]/g)].map(([, mark = '', test = '']) =>
          test.split(mark + mark).join(mark),
        )
      : [value]
  return [...tests.map((test) => `(${test})`), `type == "${prefix}Application"`].join(' OR ')
}

export function quoted(text: string): string {
  return `"${escaped(text)}"`
}

/** A backtick or a dollar sign would end the predicate of a class chain. */
function escaped(text: string): string {
  return text
    .replace(/[\\"']/g, '\\$&')
    .replace(/[`$%\p{Cc}]/gu, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

const predicateDialect: Dialect = {
  literals: /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gs,
  literal(before, body, quote, fill) {
    const [, operator = ''] = /\b(MATCHES|LIKE)\s*(\[\w+\])?\s*$/i.exec(before) ?? []
    const asOperand =
      { MATCHES: literalPattern, LIKE: (value: string) => value.replace(/[\\*?]/g, '\\$&') }[operator.toUpperCase()] ??
      String
    return before + quote + fill(body, (value) => escaped(asOperand(value))) + quote
  },
  bare: quoted,
}

export const iosRules: LocatorRules = {
  key: 'ios',
  name: 'iOS',
  roles: iosRoles,
  ownStrategies: 'predicate, classChain or xpath',
  xpathProblem: (xpath) => xpathProblem(xpath, 1),
  languages: {
    predicate: { using: '-ios predicate string', dialect: predicateDialect, problem: predicateProblem },
    classChain: { using: '-ios class chain', dialect: predicateDialect, problem: classChainProblem },
  },
}
