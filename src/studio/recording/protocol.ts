// What the page may ask for recording.
export type RecordingCalls = Record<string, never>
