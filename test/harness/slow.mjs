// Slow tests are left out of CI, and run with ALL=1.

/** A test's `skip` option. */
export const unlessAll = !process.env.ALL && 'it is slow: set ALL=1'
