// Makes the suite's .env file part of the environment, so that its code and its programs see what its profiles see.
import { readVariables } from '../suite/variables'

export function loadVariables(root: string): ReturnType<typeof readVariables> {
  const reading = readVariables(root, process.env)
  for (const [name, value] of Object.entries(reading.variables)) process.env[name] ??= value
  return reading
}
