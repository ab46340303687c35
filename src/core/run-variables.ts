// The flags of a run that travel as environment variables, so that its workers inherit them.

export const runVariables = {
  verbose: 'TRELLIS_VERBOSE',
  updateBaselines: 'TRELLIS_UPDATE_BASELINES',
  video: 'TRELLIS_VIDEO',
  pause: 'TRELLIS_PAUSE',
  trace: 'TRELLIS_TRACE',
  envFiles: 'TRELLIS_ENV_FILES',
} as const
