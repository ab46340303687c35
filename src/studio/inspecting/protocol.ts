// What the page may ask for inspecting.
export type InspectingCalls = Record<string, never>
