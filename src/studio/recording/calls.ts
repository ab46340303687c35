// Answers the page's calls for recording.
import type { Services } from '../services'
import type { RecordingCalls } from './protocol'

export const recordingCalls: (services: Services) => RecordingCalls = () => ({})
