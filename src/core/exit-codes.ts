// What the program's exit code means.

export const exitCodes = {
  /** At least one scenario ran, and all passed. */
  passed: 0,
  failed: 1,
  /** The suite or the command line is wrong. */
  wrong: 2,
  /** The environment is broken, so some scenario has no verdict. */
  broken: 3,
  interrupted: 130,
} as const
