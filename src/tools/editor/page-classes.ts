// Drafts the classes of a page from its locator file.
import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { classFiles } from '../../suite/locators/class-files'
import { type ByPlatform, type PageDefinition, type Platform, platforms } from '../../suite/model'
import { className } from './identifiers'

export interface Draft {
  /** From the suite's folder. */
  readonly file: string
  /** Absent when the suite has this class already. */
  readonly text?: string
}

/** The shared class, then one for each platform that the YAML treats apart. */
export function draftClasses(root: string, page: PageDefinition): Draft[] {
  const { name, at } = page
  const existing = classFiles(root, 'shared').get(name)
  const shared = existing ?? `pages/shared/${name}.ts`
  const base = className(name)
  const sharedText = `// ${oneLine(`The ${name} page on every platform. Its elements are in ${at.file}.`)}
import { Page } from 'trellis-bdd'

export default class ${base} extends Page<${literal(name)}> {
  // Add an async method for each thing that a user does here.${example(page)}
}
`
  const own = distinguished(page).map((platform): Draft => {
    const file = classFiles(root, platform).get(name)
    if (file) return { file }
    const path = posix.relative(`pages/${platform}`, shared).replace(/\.ts$/, usesModules(root) ? '.js' : '')
    const text = `// ${oneLine(`The ${name} page on ${titles[platform]}.`)}
import ${base} from ${literal(path)}

export default class ${className(platform, name)} extends ${base} {
  // Override the methods that work differently here. If none does, delete this file.
}
`
    return { file: `pages/${platform}/${name}.ts`, text }
  })
  return [{ file: shared, text: existing ? undefined : sharedText }, ...own]
}

const titles: Record<Platform, string> = { android: 'Android', ios: 'iOS', web: 'the web', windows: 'Windows' }

function distinguished({ ready, open, dismiss, elements, methods }: PageDefinition): Platform[] {
  const locators = [...elements.values()].map((element) => element.locators)
  const steps = [...methods.values()].map((method) => method.steps)
  return platforms.filter((platform) =>
    [ready, open, dismiss, ...locators, ...steps].some((value) => isApart(value, platform)),
  )
}

/** Whether the platform has a value of its own or one under `mobile:`, rather than the one for all the rest. */
function isApart(values: ByPlatform<unknown>, platform: Platform): boolean {
  const own = JSON.stringify(values[platform])
  const sharing = platforms.filter((other) => JSON.stringify(values[other]) === own)
  return values[platform] !== undefined && (sharing.length === 1 || sharing.join() === 'android,ios')
}

function example({ elements }: PageDefinition): string {
  const name = [...elements.values()].find(({ parameters }) => parameters.length === 0)?.name
  if (name === undefined) return ''
  const access = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? `.${name}` : `[${literal(name)}]`
  return ` Inside one: await this.elements${access}.tap()`
}

/** There, TypeScript's stricter settings want an import to name the compiled file. */
function usesModules(root: string): boolean {
  try {
    return (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { type?: string }).type === 'module'
  } catch {
    return false
  }
}

function literal(text: string): string {
  return /['\\\p{Cc}\p{Zl}\p{Zp}]/u.test(text) ? oneLine(JSON.stringify(text)) : `'${text}'`
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
