// The secrets that were typed into Studio: variables of every later step, run and check, which no file ever holds.
import { keepSecret } from '../secrets/secrets'

export class TypedSecrets {
  private readonly values = new Map<string, string>()

  /** `environment` gives the variables that the suite has without them. */
  constructor(private readonly environment: () => Readonly<Record<string, string>>) {}

  set(name: string, value: string): void {
    keepSecret(value)
    this.values.set(name, value)
  }

  /** What `${secret.NAME}` would give: one that was typed, or else a variable of the environment or of .env. */
  get(name: string): string | undefined {
    const known = this.environment()
    return this.values.get(name) ?? ((Object.hasOwn(known, name) && known[name]) || undefined)
  }

  all(): Record<string, string> {
    return Object.fromEntries(this.values)
  }
}

/** For the process that is about to run or check steps. */
export function adoptSecrets(secrets: Readonly<Record<string, string>>): void {
  Object.values(secrets).forEach(keepSecret)
  Object.assign(process.env, secrets)
}
