// Starts the page of a trace.
import '../../studio/page/kit/tokens.css'
import '../../studio/page/kit/kit.css'
import './trace.css'
import { render } from 'preact'
import type { Trace } from '../../core/trace'
import { Viewer } from './viewer'

const trace = JSON.parse(document.getElementById('trace')?.textContent ?? '') as Trace
const dark = matchMedia('(prefers-color-scheme: dark)')
const followTheme = (): void => void (document.documentElement.dataset.theme = dark.matches ? 'dark' : 'light')
dark.addEventListener('change', followTheme)
followTheme()
document.title = `${trace.title} (${trace.profile})`
render(<Viewer trace={trace} />, document.body.appendChild(document.createElement('div')))
