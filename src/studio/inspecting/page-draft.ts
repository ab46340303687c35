// Changes to one page that steps can be tried with, before they are written to its file.
import { namePattern } from '../../suite/keys'
import { SuiteError } from '../../core/mistake'
import type { PageDefinition, Pages, Platform } from '../../suite/model'
import { pageFrom } from '../../suite/locators/read'
import { sourceFrom } from '../../suite/yaml/spans'
import type { Scalars } from '../../suite/yaml/writing'
import type { Changes } from '../files/changes'
import type { FileStore } from '../files/store'
import { withLocator, withSecret } from './page-edit'

export interface DraftOptions {
  readonly files: FileStore
  readonly changes?: Changes
  readonly platform: Platform
  readonly onWindows: boolean
}

export class PageDraft {
  readonly name: string
  readonly file: string
  /** The suite's, with this one as it would be. */
  readonly pages: Map<string, PageDefinition>
  private readonly stored?: { readonly text: string; readonly version: string }
  private text?: string

  constructor(
    name: string,
    pages: Pages,
    private readonly options: DraftOptions,
  ) {
    this.name = name.normalize()
    this.pages = new Map(pages)
    this.file = this.page?.at.file ?? `locators/${this.name}.yaml`
    if (
      !this.page &&
      !(namePattern.test(name) && !/["/<>|:*?]|^\s|\s$/.test(name) && options.files.allows(this.file))
    ) {
      throw new SuiteError({
        cause: `A page cannot be called "${name}".`,
        remedy: 'Its name is that of its file. Give one of letters, digits and hyphens, such as "login".',
      })
    }
    this.stored = this.page && options.files.read(this.file)
    this.text = this.stored?.text
  }

  get page(): PageDefinition | undefined {
    return this.pages.get(this.name)
  }

  put(element: string, locator: Scalars): void {
    const { platform, onWindows } = this.options
    this.become(withLocator({ file: this.file, text: this.text }, { element, platform, locator, onWindows }))
  }

  /** Does nothing to a plain selector, which has no place for the mark. */
  markSecret(element: string): void {
    const marked = withSecret({ file: this.file, text: this.text }, element, this.options.platform)
    if (marked) this.become(marked)
  }

  /** Gives the number of the change, if there was anything to write. */
  write(): number | undefined {
    if (this.text === undefined || this.text === this.stored?.text) return undefined
    const { text } = this.options.files.write(this.file, this.text, this.stored?.version)
    return this.options.changes?.add({ file: this.file, before: this.stored?.text, after: text })
  }

  private become(text: string): void {
    this.text = text
    this.pages.set(this.name, pageFrom(sourceFrom(this.file, text)).page)
  }
}
