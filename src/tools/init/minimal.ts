// Writes the smallest suite for the user's own apps: a profile for each, one page and one scenario.
import { readProfiles } from '../../suite/profiles/read'
import { readVariables } from '../../suite/variables'
import type { App } from './apps'
import type { Needs } from './example'
import { firstWords } from './first-words'
import type { Project } from './project'

export const firstFeature = 'features/first-screen.feature'

export async function writeMinimalSuite(project: Project, apps: readonly App[]): Promise<Needs> {
  const write = (file: string, lines: readonly string[]): void => {
    if (project.create(file, `${lines.join('\n')}\n`)) return
    const present = project.read(file)?.split(/\r?\n/) ?? []
    const lacking = lines.filter((line) => !/^\s*(#|$)/.test(line) && !present.includes(line))
    if (lacking.length > 0)
      project.advice.push(`${file} was kept as it is. A new one would have:\n${lacking.join('\n')}`)
  }
  const locators: string[] = []
  for (const app of apps) {
    // Written beside it, a second file would make the profile ambiguous.
    const other = `profiles/${app.platform}.yml`
    write(project.has(other) ? other : `profiles/${app.platform}.yaml`, app.profile)
    locators.push(
      `    ${app.platform}: ${(app.platform === 'web' && (await seenOn(project, app.name))) || app.locator}`,
    )
  }
  write('locators/first-screen.yaml', [
    '# The page "first-screen". Each page of the app gets a file like this one.',
    'ready: landmark # what proves that this page is showing',
    'elements:',
    '  landmark:',
    ...locators,
    '  # Add your own, by id, text, testId, accessibility, role or css:',
    '  # search: { id: search }',
  ])
  write(firstFeature, [
    apps.map(({ platform }) => `@${platform}`).join(' '),
    'Feature: The app starts',
    '',
    '  Scenario: The first screen shows',
    '    Then I am on the "first-screen" page',
    '',
    '  # For a scenario of your own, remove each "#" below and put in words from your app.',
    '  # "npx trellis steps" lists all that a step can say.',
    '',
    '  # Scenario: A visitor finds the log-in form',
    '  #   When I tap the text "Log in"',
    '  #   Then I see the text "Password"',
  ])
  return { packages: [...new Set(apps.flatMap(({ packages }) => packages))], ignore: [] }
}

async function seenOn(project: Project, url: string): Promise<string | undefined> {
  const { root } = project
  const profile = readProfiles(root, readVariables(root, process.env).variables).get('web')?.profile
  if (!profile) return undefined
  try {
    return `{ text: ${JSON.stringify(await firstWords(root, profile, url))} }`
  } catch (error) {
    project.advice.push(
      `${(error as Error).message}\nSo the first scenario only checks that the page shows some text. Name better words in locators/first-screen.yaml.`,
    )
    return undefined
  }
}
