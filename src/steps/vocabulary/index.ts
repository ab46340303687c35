// The built-in steps. This one table gives their patterns, what `check` verifies of them, and their list in the docs.
import type { Topic } from '../built-in-step'
import { actions } from './actions'
import { api } from './api'
import { app } from './app'
import { browser } from './browser'
import { checks } from './checks'
import { data } from './data'
import { alerts, device } from './device'
import { gestures } from './gestures'
import { pages } from './pages'
import { pausing } from './pausing'
import { people } from './people'
import { pictures } from './pictures'
import { requests } from './requests'
import { wholeApp } from './whole-app'

export const vocabulary: readonly Topic[] = [
  pages,
  actions,
  checks,
  gestures,
  data,
  alerts,
  app,
  device,
  browser,
  pictures,
  api,
  requests,
  wholeApp,
  people,
  pausing,
]
