/** The screens that let a learner in. */
import { element } from './element'
import { remember } from './learner'

export function choice(): void {
  element('#continue-as-guest', HTMLButtonElement).addEventListener('click', () => void enter('/api/guest'))
}

export function login(): void {
  const form = element('form', HTMLFormElement)
  const email = element('#email', HTMLInputElement)
  const password = element('#password', HTMLInputElement)
  const submit = element('[type=submit]', HTMLButtonElement)
  const enableWhenFilled = () => (submit.disabled = email.value === '' || password.value === '')

  form.addEventListener('input', enableWhenFilled)
  form.addEventListener('change', enableWhenFilled)
  form.addEventListener('submit', (event) => {
    event.preventDefault()
    void enter('/api/login', new URLSearchParams({ email: email.value, password: password.value }))
  })
}

type Answer = { displayName: string } | { error: string }

async function enter(path: string, body?: URLSearchParams): Promise<void> {
  const errorBox = element('[role=alert]', HTMLElement)
  errorBox.hidden = true
  const answer = await fetch(path, { method: 'POST', body })
    .then((response) => response.json() as Promise<Answer>)
    .catch(() => ({ error: 'Lingua cannot be reached. Try again.' }))
  if ('error' in answer) {
    errorBox.textContent = answer.error
    errorBox.hidden = false
  } else {
    remember({ displayName: answer.displayName })
    location.assign('/home')
  }
}
