// What a locator that no longer matches still tells about its element.
import { strategyTraits } from '../../suite/locators/strategies'
import type { Strategy } from '../../suite/model'
import { readSelector } from '../selectors/plain'

export interface Clue {
  readonly text: string
  /** Whether it was something that a person reads, a programmer's name, or possibly either. */
  readonly sort: 'label' | 'id' | 'either'
}

export interface Clues {
  readonly own: readonly Clue[]
  /** From the earlier steps of a path: about the element's container or neighbour. */
  readonly around: readonly Clue[]
  /** A class, an element type, a tag or a role. */
  readonly type?: string
}

export function cluesIn(strategy: Strategy, value: string, name?: string): Clues {
  const only = (text: string, sort: Clue['sort']): Clues => ({ own: [{ text, sort }], around: [] })
  switch (strategy) {
    case 'image':
      return only(value.replace(/^.*[\\/]|\.\w+$/g, ''), 'either')
    case 'role':
      return { own: name ? [{ text: name, sort: 'label' }] : [], around: [], type: value }
    case 'class':
      return /\.|^XCUI/.test(value) ? { own: [], around: [], type: value } : only(value, 'id')
    case 'xpath':
    case 'classChain':
      return fromSteps(stepsOf(value.replace(/^\s*\((.*)\)\s*\[[^[\]]*\]/s, '$1'), /\//), pathStep)
    case 'css':
      return fromSteps(stepsOf(value, /[\s>+~]/), cssStep)
    case 'uiautomator':
      return fromSteps(value.split(/\.(?:childSelector|fromParent|scrollIntoView|getChildBy\w+)(?=\()/), literalsIn)
    case 'predicate':
      return fromSteps([value], literalsIn)
    case 'selector':
      return fromPlain(value)
    default:
      return only(value, strategyTraits[strategy].clue ?? 'either')
  }
}

type Step = Pick<Clues, 'own' | 'type'>

const literal = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gs

function fromPlain(selector: string): Clues {
  const { strategy, value } = readSelector({ strategy: 'selector', value: selector })
  return cluesIn(
    strategy === 'name' || strategy === 'words' || strategy === 'toast' ? 'accessibility' : strategy,
    value,
  )
}

function fromSteps(steps: readonly string[], read: (step: string) => Step): Clues {
  const all = steps.map(read)
  return { own: [], ...all.at(-1), around: all.slice(0, -1).flatMap(({ own }) => own) }
}

/** Splits at separators that are outside all quotes and brackets. */
function stepsOf(selector: string, separator: RegExp): string[] {
  const bare = selector.replace(literal, (text) => '_'.repeat(text.length))
  const steps = []
  let [from, depth] = [0, 0]
  for (let at = 0; at < bare.length; at++) {
    const character = bare.charAt(at)
    depth += '[('.includes(character) ? 1 : '])'.includes(character) ? -1 : 0
    if (depth > 0 || !separator.test(character)) continue
    steps.push(selector.slice(from, at))
    from = at + 1
  }
  return [...steps, selector.slice(from)].filter(Boolean)
}

function pathStep(step: string): Step {
  const { own, type } = literalsIn(step)
  return { own, type: type ?? /^(?:[\w-]+::)?([a-z][\w.-]*)(?:\[|$)/i.exec(step)?.[1] }
}

function cssStep(step: string): Step {
  const positive = step.replace(/:not\([^()]*\)/g, '')
  const names = positive.replace(literal, '""').matchAll(/[#.]((?:[\w-]|\\.|[^ -~])+)|=\s*([\w-]+)\s*\]/g)
  const unquoted = [...names].map(([, name, value]): Clue => ({ text: name ?? value ?? '', sort: 'id' }))
  return { own: [...unquoted, ...literalsIn(positive).own], type: /^[a-z][\w-]*/i.exec(step)?.[0] }
}

function literalsIn(step: string): Step {
  const own: Clue[] = []
  let type: string | undefined
  for (const { 0: quoted, index } of step.matchAll(literal)) {
    const before = step
      .slice(Math.max(0, index - 60), index)
      .replace(/(contains|beginswith|endswith|like|matches)?\s*(\[\w+\])?\W*$/i, '')
    const attribute = /[\w-]+$/.exec(before)?.[0] ?? ''
    const text = quoted
      .slice(1, -1)
      .replace(/^.*:id\/|\(\?i\)|\.[*+]|\\[dws][*+]?/g, ' ')
      .replaceAll('\\', '')
      .trim()
    if (/^(android|com|androidx)\.[\w.]+\.[A-Z]\w+$|^XCUIElementType/.test(text) || attribute === 'role') type = text
    else if (text !== '' && !/^(true|false)$/.test(text) && !/^(index|package(Name)?|bounds)$/.test(attribute))
      own.push({
        text,
        sort: /id$|class/i.test(attribute) ? 'id' : /text|label|desc/i.test(attribute) ? 'label' : 'either',
      })
  }
  return { own, type }
}
