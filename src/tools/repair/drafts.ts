// The locator files as they would be with some locators replaced. Nothing is written.
import { load } from 'js-yaml'
import { formatDuration } from '../../core/durations'
import type { Mend } from '../../core/failure'
import { SuiteError } from '../../core/mistake'
import { withLocator } from '../../studio/inspecting/page-edit'
import { pageFrom } from '../../suite/locators/read'
import type { PageDefinition, Pages, Platform } from '../../suite/model'
import { commentsIn, YamlDraft } from '../../suite/yaml/editing'
import { sourceFrom } from '../../suite/yaml/spans'
import { flowMapping, type Scalars } from '../../suite/yaml/writing'

export interface Change extends Pick<Mend, 'page' | 'element' | 'platform'> {
  /** As in: { id: sign_in } */
  readonly locator: string
}

export class Drafts {
  /** `platforms` are those of the suite's profiles. `texts` has the files that differ. */
  constructor(
    readonly pages: Pages,
    private readonly platforms: ReadonlySet<Platform>,
    private readonly read: (file: string) => string,
    readonly changes: readonly Change[] = [],
    readonly texts: ReadonlyMap<string, string> = new Map(),
  ) {}

  has({ page, element, platform }: Omit<Change, 'locator'>): boolean {
    return this.changes.some((each) => each.page === page && each.element === element && each.platform === platform)
  }

  /** Throws a SuiteError if the file cannot take it. */
  with(change: Change): Drafts {
    const { element, platform } = change
    const page = this.pages.get(change.page)
    if (!page?.elements.has(element))
      throw new SuiteError({ cause: 'No locator file has it any more.', remedy: 'Run the suite again.' })
    const { file } = page.at
    const [old, locator] = [this.texts.get(file) ?? this.read(file), load(change.locator) as Scalars]
    const text =
      (this.platforms.size === 1 ? inPlace(old, page, change, locator) : undefined) ??
      withLocator({ file, text: old }, { element, platform, locator, onWindows: this.platforms.has('windows') })
    const pages = new Map(this.pages).set(page.name, pageFrom(sourceFrom(file, text)).page)
    return new Drafts(pages, this.platforms, this.read, [...this.changes, change], new Map(this.texts).set(file, text))
  }
}

/** In a suite with one platform, a locator on one line stays one, since no other platform needs the old one. */
function inPlace(text: string, page: PageDefinition, { element, platform }: Change, locator: Scalars) {
  const [draft, path] = [new YamlDraft(text), ['elements', element]]
  const hasLayers = draft.keysAt(path)?.some((key) => /^(mobile|android|ios|web|windows)$/.test(key))
  if (hasLayers || !/^[^&*]/.test(draft.lineAt(path) ?? '')) return undefined
  const { secret, timeout } = page.elements.get(element)?.locators[platform] ?? {}
  draft.set(path, flowMapping({ ...locator, secret: secret || undefined }))
  if (timeout !== undefined) draft.set([...path, 'timeout'], formatDuration(timeout))
  const isSound = !pageFrom(sourceFrom(page.at.file, draft.text)).page.incomplete
  return isSound && commentsIn(text).length === commentsIn(draft.text).length ? draft.text : undefined
}
