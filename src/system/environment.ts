// Gives this process the variables of another, and makes and reads copies of them.

export function replaceEnvironment(env: NodeJS.ProcessEnv): void {
  for (const name of Object.keys(process.env)) if (env[name] === undefined) Reflect.deleteProperty(process.env, name)
  for (const [name, value] of Object.entries(env)) if (value !== undefined) process.env[name] = value
}

/**
 * This process's variables, under those of each layer. On Windows all names are in capitals: of `PATH` and `Path`, Node
 * would give a child the first in the alphabet, and not the last that was set.
 */
export function environmentWith(...layers: readonly (NodeJS.ProcessEnv | undefined)[]): NodeJS.ProcessEnv {
  const all = [process.env, ...layers].flatMap((layer) => Object.entries(layer ?? {}))
  return Object.fromEntries(
    process.platform === 'win32' ? all.map(([name, value]) => [name.toUpperCase(), value]) : all,
  )
}

/** Windows ignores the case of a name, as in Path and ProgramFiles, but a copy of `process.env` does not. */
export function variableIn(env: NodeJS.ProcessEnv, name: string): string | undefined {
  if (process.platform !== 'win32') return env[name]
  return Object.entries(env).findLast(([each]) => each.toUpperCase() === name.toUpperCase())?.[1]
}
