// WebdriverIO's tags `@skip` and `@skip(browserName="firefox";platformName=/win/)`, read without running them as code.
import type { Pickle } from '@cucumber/messages'
import type { Profile } from '../../suite/model'
import { w3cCapabilities } from '../../webdriver/capabilities'

/** The first tag whose conditions all hold on this profile. One that cannot be read is left out, as WebdriverIO does. */
export function skipTagOf({ tags }: Pick<Pickle, 'tags'>, { platform, capabilities }: Profile): string | undefined {
  const implied = platform === 'web' ? { browserName: 'chrome' } : { platformName: platform }
  const known: Record<string, unknown> = { ...implied, ...capabilities, ...w3cCapabilities(capabilities) }
  return tags.find(({ name }) => conditionsOf(name)?.every(([key, test]) => test?.(known[key]) ?? true))?.name
}

export function isUnreadableSkipTag(tag: string): boolean {
  return conditionsOf(tag)?.some(([, test]) => !test) ?? false
}

type Test = (value: unknown) => boolean

function conditionsOf(tag: string): [string, Test | undefined][] | undefined {
  const match = /^@skip(?:\((.*)\))?$/.exec(tag)
  if (!match) return undefined
  return (match[1] ?? '').split(';').flatMap((part): [string, Test | undefined][] => {
    const [, key, written = ''] = /^([^=]+)=(.*)$/.exec(part) ?? []
    return key ? [[key, testOf(written)]] : []
  })
}

function testOf(written: string): Test | undefined {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/.exec(written) ?? []
  if (source !== undefined)
    try {
      const pattern = new RegExp(source, flags)
      return (value) => String(value).search(pattern) >= 0
    } catch {
      return undefined
    }
  const list = /^\[(.*)\]$/.exec(written)?.[1]?.match(/"[^"]*"|'[^']*'|[^,]+/g)
  const texts = (list ?? [written]).map(literalOf)
  if (texts.includes(undefined)) return undefined
  return (value) => (list ? texts.includes(String(value)) : texts[0]?.toLowerCase() === String(value).toLowerCase())
}

function literalOf(written: string): string | undefined {
  return /^(["'`])(.*)\1$/.exec(written)?.[2] ?? /^([\d.]+|true|false)$/.exec(written)?.[1]
}
