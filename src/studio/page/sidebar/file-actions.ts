// Makes and renames files.
import { namePattern } from '../../../suite/keys'
import { usual, keywordsOf } from '../../../suite/features/keywords'
import { server } from '../connection'
import { activePath, documentAt, openAt } from '../editor/documents'
import { askFor } from '../kit/dialog'
import { addShortcuts } from '../kit/shortcuts'
import { isYaml, nameOf } from '../suite'

export function createFile(kind: 'feature' | 'locators'): Promise<undefined> {
  const isFeature = kind === 'feature'
  return askFor({
    title: isFeature ? 'New feature' : 'New page',
    label: 'Name',
    hint: isFeature
      ? 'Such as checkout, or shop/checkout for one in a folder.'
      : 'Such as login. Steps name its elements as "login.submit".',
    action: 'Create',
    async accept(answer) {
      const stem = answer.replace(isFeature ? /^features\/|\.feature$/gi : /^locators\/|\.ya?ml$/gi, '')
      const name = stem.replace(/^.*\//, '')
      if (!isFeature && !namePattern.test(name)) throw new Error('The name of a page cannot hold "." or parentheses.')
      const path = isFeature ? `features/${stem}.feature` : `locators/${stem}.yaml`
      const text = isFeature ? featureCalled(name) : 'elements:\n'
      await server.files.write(path, text)
      const lines = text.split('\n')
      await openAt(path, lines.length - Number(isFeature), { column: Infinity })
    },
  })
}

export function renameFile(from: string): Promise<undefined> {
  const [, folder = '', stem, ending = ''] = /^([^/]*\/)?(.*?)((?:\.feature)?\.\w+)$/i.exec(from) ?? []
  return askFor({
    title: `Rename ${from}`,
    label: 'New name',
    value: stem,
    hint: isYaml(from)
      ? 'A page is named after its file. Problems will list the steps that use the old name.'
      : 'A name with a / moves it into a folder.',
    action: 'Rename',
    async accept(answer) {
      const to = folder + (answer.endsWith(ending) ? answer : answer + ending)
      if (to === from) return
      const open = documentAt(to)
      if (open && !open.base)
        throw new Error(`The deleted ${nameOf(to)} is still open. Close it first, or choose another name.`)
      await server.files.rename(from, to)
      if (activePath.value === to) await openAt(to)
    },
  })
}

/** A Chinese name starts a Chinese feature. */
function featureCalled(name: string): string {
  const isChinese = /\p{Script=Han}/u.test(name)
  const keywords = keywordsOf(isChinese ? 'zh-CN' : 'en')
  const title = name.replace(/[-_]+/g, ' ').replace(/^./, (first) => first.toUpperCase())
  const head = `${isChinese ? '# language: zh-CN\n' : ''}${usual('feature', keywords)}: ${title}`
  return `${head}\n\n  ${usual('scenario', keywords)}: ${title}\n`
}

addShortcuts(
  'Files',
  { keys: 'Alt+N', does: 'New feature', run: () => createFile('feature') },
  { keys: 'F2', does: 'Rename the file', run: () => activePath.value && renameFile(activePath.value) },
)
