// Answers the page's calls for inspecting.
import type { Services } from '../services'
import type { InspectingCalls } from './protocol'

export const inspectingCalls: (services: Services) => InspectingCalls = () => ({})
