/** `am start`: reads an intent from the command line and hands it to the app. */
import type { Phone } from '../../model/phone'
import { activityOf } from '../apk'

export function startActivity(phone: Phone, words: string[]): string {
  const { options, extras, target } = readIntent(words)
  const isLink = target?.includes(':')
  const link = options.get('-d') ?? (isLink ? target : undefined)
  const component = options.get('-n') ?? (!isLink && target?.includes('/') ? target : undefined)
  const wanted = component?.split('/')[0] ?? options.get('-p') ?? (isLink ? undefined : target)
  const id = wanted ?? phone.app.id
  const mainActivity = activityOf(phone.app, id)
  const installed = phone.appState(id) !== 'not installed'
  const starting = `Starting: Intent { ${link ? `dat=${link}` : `cmp=${component ?? wanted}`} }`

  if (component && !(installed && [`${id}/${mainActivity}`, `${id}/${id}${mainActivity}`].includes(component))) {
    throw new Error(`${starting}\nError type 3\nError: Activity class {${component}} does not exist.`)
  }
  const resolves =
    link === undefined ? wanted === id : id === phone.app.id && Object.hasOwn(phone.app.links ?? {}, link)
  if (!component && !(installed && resolves)) {
    throw new Error(`${starting}\nError: Activity not started, unable to resolve Intent`)
  }
  if (options.has('-S')) phone.terminate(id)
  if (extras.server) phone.variables.set('server', extras.server)
  if (link === undefined || !phone.openLink(link)) phone.launch(id)
  return options.has('-W') ? `${starting}\nStatus: ok\nActivity: ${id}/${mainActivity}\nComplete` : starting
}

export function readIntent(words: string[]) {
  const options = new Map<string, string | undefined>()
  const extras: Record<string, string> = {}
  const rest = [...words]
  while (rest[0]?.startsWith('-')) {
    const option = rest.shift() ?? ''
    const [first, second] = rest.splice(0, valuesOf(option))
    options.set(option, first)
    if (first !== undefined && second !== undefined) extras[first] = second
  }
  return { options, extras, target: rest[0] }
}

function valuesOf(option: string): number {
  if (/^(-[WSD]|--activity-[\w-]+)$/.test(option)) return 0
  if (/^(-[adticnfp]|--(user|display|windowingMode|activityType|esn))$/.test(option)) return 1
  if (/^(-e|--e[a-z]+)$/.test(option)) return 2
  throw new Error(`java.lang.IllegalArgumentException: Unknown option: ${option}`)
}
