/** Shows the screen that belongs to this URL. */
import { screenAt, type Screen } from '../screens'
import { chat } from './chat'
import { element } from './element'
import { game } from './game'
import { home, lesson, lessons } from './learning'
import { choice, login } from './login'
import { settings } from './settings'

const behaviours: Partial<Record<Screen, () => void>> = { choice, login, home, lessons, lesson, settings, chat, game }
const screen = screenAt(location.pathname)

element('main', HTMLElement).replaceChildren(element(`#${screen}-screen`, HTMLTemplateElement).content)
for (const button of document.querySelectorAll<HTMLElement>('[data-go]')) {
  button.addEventListener('click', () => location.assign(button.dataset.go ?? '/'))
}
behaviours[screen]?.()
if (screen !== 'start') document.title = `${element('h1', HTMLElement).textContent} · Lingua`
