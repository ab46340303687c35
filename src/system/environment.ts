// Gives this process the variables of another, and reads a copy of them.

export function replaceEnvironment(env: NodeJS.ProcessEnv): void {
  for (const name of Object.keys(process.env)) if (env[name] === undefined) Reflect.deleteProperty(process.env, name)
  for (const [name, value] of Object.entries(env)) if (value !== undefined) process.env[name] = value
}

/** Windows ignores the case of a name, as in Path and ProgramFiles, but a copy of `process.env` does not. */
export function variableIn(env: NodeJS.ProcessEnv, name: string): string | undefined {
  if (process.platform !== 'win32') return env[name]
  return Object.entries(env).findLast(([each]) => each.toUpperCase() === name.toUpperCase())?.[1]
}
