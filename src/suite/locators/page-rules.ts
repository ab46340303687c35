// What a page must define before a step can open it, confirm it or run one of its methods.
import { SuiteError } from '../../core/mistake'
import type { MethodDefinition, PageDefinition, Platform, Written } from '../model'

export function addressOf(page: PageDefinition, platform: Platform): Written {
  const address = page.open[platform]
  if (address) return address
  const example = platform === 'web' ? `/${page.name}` : `"myapp://${page.name}"`
  throw new SuiteError({
    cause: `The "${page.name}" page does not say how to open it on ${platform}.`,
    remedy: `Add open: { ${platform}: ${example} } to ${page.at.file}.`,
  })
}

export function requireReady(page: PageDefinition, platform: Platform): void {
  if (page.ready[platform]?.length) return
  throw new SuiteError({
    cause: `Nothing proves that the "${page.name}" page is showing on ${platform}.`,
    remedy: `Add "ready:" with the name of one of its elements to ${page.at.file}.`,
  })
}

export function stepsOf(method: MethodDefinition, count: number, platform: Platform): readonly Written[] {
  const { page, name, parameters } = method
  if (count !== parameters.length) {
    const written = parameters.length > 0 ? ` with ${parameters.map((parameter) => `"<${parameter}>"`).join(', ')}` : ''
    const takes = `${parameters.length || 'no'} argument${parameters.length === 1 ? '' : 's'}`
    throw new SuiteError({
      cause: `"${page}.${name}" takes ${takes}, and got ${count}.`,
      remedy: `Write: I do "${page}.${name}"${written}`,
    })
  }
  const steps = method.steps[platform]
  if (steps) return steps
  throw new SuiteError({
    at: method.at,
    cause: `The method "${name}" has no ${platform} steps.`,
    remedy: `Add "${platform}:" under its "steps:".`,
  })
}

export const deepestMethod = 20

/** In code, the YAML method "sign in" is `signIn`. */
export function methodName(written: string): string {
  return written.replace(/[\s-]+(.)/gu, (_, first: string) => first.toUpperCase())
}
