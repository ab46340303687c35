// The names by which the reports know Trellis's own attachments and hooks among Cucumber's messages.

/** An attachment that notes something that Trellis did unasked. */
export const noteName = 'Note'

/** An attachment of the first hook that says what the scenario runs on. */
export const deviceName = 'Device'

/** Attachments of the first hook: the seat's name, and the URL of a cloud's page for the session. */
export const slotName = 'Seat'
export const sessionName = 'Session'

/** An attachment of the first hook, with a line for each earlier attempt that a fault of the lab has broken. */
export const brokenAttemptsName = 'Broken attempts'

/** The message of a scenario that was skipped because of Ctrl-C. */
export const interrupted = 'The run was interrupted.'

/** The hook that ends a scenario. What it attaches is evidence for the step that failed. */
export const closingHook = 'Hand the session back'
