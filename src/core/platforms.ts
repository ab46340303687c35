// The platforms that a scenario can run on.

export const platforms = ['android', 'ios', 'web', 'windows'] as const
export type Platform = (typeof platforms)[number]
