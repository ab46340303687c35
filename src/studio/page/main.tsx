// Starts Studio's page.
import './kit/tokens.css'
import './kit/kit.css'
import { render } from 'preact'
import { complain } from './kit/toasts'
import { App } from './shell/app'

// A call that nobody catches has been refused for a reason that the user should read.
addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  complain(event.reason)
})
render(<App />, document.body)
