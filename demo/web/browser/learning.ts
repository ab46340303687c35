/** Home, the list of lessons, and one lesson. */
import { lessonTitles } from '../../app/lessons'
import { lessonAt } from '../screens'
import { element } from './element'
import { learner, remember } from './learner'

export function home(): void {
  const { displayName, done } = learner()
  element('#greeting', HTMLElement).textContent = `Welcome, ${displayName}`
  element('#progress-text', HTMLElement).textContent = `${done.length} of ${lessonTitles.length} lessons done`
  Object.assign(element('progress', HTMLProgressElement), { max: lessonTitles.length, value: done.length })

  const account = element('#account-button', HTMLButtonElement)
  const menu = element('#account-menu', HTMLElement)
  const showMenu = (shown: boolean) => {
    menu.hidden = !shown
    account.ariaExpanded = String(shown)
  }
  document.addEventListener('click', (event) => showMenu(event.target === account && menu.hidden !== false))
  document.addEventListener('keydown', (event) => event.key === 'Escape' && showMenu(false))
}

export function lessons(): void {
  const { done } = learner()
  const rows = lessonTitles.map((_, index) => {
    const number = index + 1
    const link = Object.assign(document.createElement('a'), { href: `/lessons/${number}`, text: titleOf(number) })
    if (done.includes(number)) Object.assign(link, { className: 'done', title: 'Done' })
    const row = document.createElement('li')
    row.append(link)
    return row
  })
  element('#lesson-list', HTMLElement).append(...rows)
}

export function lesson(): void {
  const number = lessonAt(location.pathname) ?? 1
  element('h1', HTMLElement).textContent = titleOf(number)
  element('#mark-as-done', HTMLButtonElement).addEventListener('click', () => {
    remember({ done: [...new Set([...learner().done, number])] })
    location.assign('/home')
  })
}

function titleOf(number: number): string {
  return `Lesson ${number}: ${lessonTitles[number - 1]}`
}
