// Shows in an Allure result whether its failure is new, and who is to blame.
import type * as allure from 'allure-js-commons'
import { categoryInWords } from '../causes'
import { markInWords } from '../judgement'
import type { Category } from '../../core/failure'
import type { Failure, Mark } from '../summary'

export interface SharedCause {
  readonly size: number
  /** Only where the failures' own messages differ. */
  readonly message?: string
}

/** Replaces any earlier marks, since a merge knows more than its parts did. */
export function withMarks(result: allure.TestResult, failure: Failure, group?: SharedCause): allure.TestResult {
  const { message, trace = '' } = result.statusDetails
  const others = (group?.size ?? 1) - 1
  const shared = others > 0 ? ` · same cause as ${others} other scenario${others > 1 ? 's' : ''}` : ''
  const headline = `**${capitalised(markInWords(failure))}** · ${categoryInWords(failure.category)}${shared}`
  const description = result.description?.replace(/^\*\*.*\n*/, '')
  const isMark = ({ name, value }: allure.Label): boolean => name === 'tag' && value.startsWith('mark:')
  return {
    ...result,
    description: description ? `${headline}\n\n${description}` : headline,
    labels: [...result.labels.filter((label) => !isMark(label)), { name: 'tag', value: `mark:${failure.mark}` }],
    statusDetails: {
      ...result.statusDetails,
      // Allure groups by the whole message. The step that failed keeps its own.
      message: (failure.status !== 'passed' && group?.message) || message,
      // Allure can only tell categories apart by a pattern for the message or the trace.
      trace: `${trace.replace(/\n*Category: .*$/, '')}\n\nCategory: ${categoryName(failure)}`.trimStart(),
      flaky: failure.mark === 'flaky' || failure.status === 'passed',
      known: failure.mark === 'known',
      muted: failure.mark === 'quarantined',
    } as allure.StatusDetails,
  }
}

/** Each repetition is a test of its own, or Allure would hide all but the last as retries. */
export function allureIdOf({ id, repetition = 1 }: { readonly id: string; readonly repetition?: number }): string {
  return repetition > 1 ? `${id}-${repetition}` : id
}

export function categoryName({ category, mark }: Pick<Failure, 'category' | 'mark'>): string {
  return `${capitalised(categoryInWords(category))} (${mark})`
}

/** What categories.json holds. */
export function allureCategories(): object[] {
  return marks.flatMap((mark) =>
    Object.entries(descriptions).map(([category, description]) => {
      const name = categoryName({ category: category as Category, mark })
      return { name, description, traceRegex: `.*Category: ${name.replace(/[()]/g, '\\$&')}` }
    }),
  )
}

const marks: readonly Mark[] = ['new', 'known', 'flaky', 'quarantined']

const descriptions: Readonly<Record<Category, string>> = {
  'app defect': 'The app did not do what the scenario expects.',
  'stale locator': 'The element seems to be there, and its locator does not single it out.',
  'test defect': "A step is unfinished or misused, or the suite's code has a fault.",
  'broken lab': 'A server, browser or device failed, so there is no verdict on the app.',
  unknown: 'The error does not show who is to blame.',
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}
