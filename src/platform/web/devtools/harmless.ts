// Tells the WebDriver commands that do no more to a tab than its page, or a person in it, could.
import type { Command } from '../../../webdriver/commands'

export function isHarmless(sent: Command): boolean {
  const { command, body } = sent
  if (command === 'performActions') return !leavesPressed(sent)
  return command === 'sendCommandAndGetResult' ? /^\w+\.get/.test(String(body.cmd)) : harmless.test(command)
}

export function leavesPressed({ body }: Command): boolean {
  const sources = (body.actions ?? []) as readonly { actions?: readonly { type?: string }[] }[]
  const types = sources.flatMap(({ actions = [] }) => actions.map(({ type = '' }) => type))
  return types.filter((type) => type.endsWith('Down')).length > types.filter((type) => type.endsWith('Up')).length
}

const harmless =
  /^(get|is|find|take|switchTo|element|execute(Async)?Script$|navigateTo$|refresh$|back$|forward$)|Alert|Cookies?$/
