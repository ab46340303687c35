// Slow tests run only with ALL=1, as in CI.

/** A test's `skip` option. */
export const unlessAll = !process.env.ALL && 'it is slow: set ALL=1'
