// Names the variable that stands for a typed password.
import { wordsOf } from '../../platform/nearest/words'
import type { Target } from '../../suite/locators/references'
import { search } from '../files/search'
import type { Services } from '../services'

/** Such as LOGIN_PASSWORD. A name is shared only with what is known to have the same value. */
export function secretNameFor(value: string, { definition }: Target, { secrets, files }: Services): string {
  const words = new Set(wordsOf(`${definition?.page} ${definition?.name}`))
  const spelt = [...words].join('_').toUpperCase()
  const base = /^[A-Z]\w*$/.test(spelt) ? spelt : 'PASSWORD'
  const isUsed = (name: string): boolean =>
    [`{secret.${name}}`, `{env.${name}}`].some((data) => search(files, data).found.length > 0)
  const fits = (name: string): boolean =>
    secrets.get(name) === undefined ? !isUsed(name) : secrets.get(name) === value
  let name = base
  for (let count = 2; !fits(name); count++) name = `${base}_${count}`
  return name
}
