// `trellis doctor`
import { findAllure } from '../tools/allure/program'
import { examineProfile } from '../tools/doctor'
import { fine, type Finding, note } from '../tools/doctor/finding'
import { examineJava } from '../tools/doctor/java'
import { exitCodes } from '../core/exit-codes'
import { placer } from '../run/plan/placement'
import { loadVariables } from '../run/variables'
import { formatMistake, printable, SuiteError } from '../core/mistake'
import { readProfiles } from '../suite/profiles/read'
import { type Arguments, requestOf } from './flags/arguments'
import { plural } from './findings'
import { doctorFlags } from './flags/table'

export async function command(args: Arguments): Promise<number> {
  const { root, on, paths } = requestOf(args, doctorFlags)
  if (paths.length > 0)
    throw new SuiteError({ cause: 'The doctor takes no path.', remedy: `For one profile, write --on ${paths[0]}.` })
  const { variables, mistakes } = loadVariables(root)
  const profiles = readProfiles(root, variables)
  if (profiles.size === 0)
    throw new SuiteError({
      cause: 'There are no profiles/ here, so there is nothing to examine.',
      remedy: 'Go to the folder of a suite, or start one with "trellis init".',
    })
  const names = new Set(placer(profiles, on)({ tags: [] }).map(({ profile }) => profile))

  let problems = print('This machine', [
    fine(`Node.js ${process.versions.node}`),
    ...mistakes.map((each): Finding => ({ verdict: each.warning ? 'note' : 'broken', text: formatMistake(each) })),
    await examineReports(root),
  ])
  // One after another: two Appiums would both write the list of drivers.
  for (const [name, reading] of profiles) {
    if (!names.has(name)) continue
    const description = reading.profile?.description
    problems += print(`${name}${description ? ` (${description})` : ''}`, await examineProfile(root, reading))
  }
  const others = [...profiles.keys()].filter((name) => !names.has(name))
  console.log(problems > 0 ? `${plural(problems, 'problem')}.` : 'Nothing is broken.')
  if (others.length > 0 && on.length === 0)
    console.log(printable(`Not examined: ${others.join(', ')}. Add --on ${others[0]}.`))
  return problems > 0 ? exitCodes.broken : exitCodes.passed
}

/** No scenario needs Allure, so it is never more than a note. */
async function examineReports(root: string): Promise<Finding> {
  try {
    const { name } = findAllure(root)
    if (name === 'Allure 3') return fine('Allure 3, for the report')
    const finding = await examineJava({ root, env: process.env }, 'for the Allure report')
    return finding.verdict === 'broken' ? note(finding.text) : finding
  } catch (error) {
    return note(`Only for the Allure report: ${(error as Error).message}`)
  }
}

const marks = { fine: '✓', note: '-', broken: '✗' }

/** Gives the number of problems. */
function print(heading: string, findings: readonly Finding[]): number {
  const lines = findings.map(({ verdict, text }) => `  ${marks[verdict]} ${text.replaceAll('\n', '\n    ')}`)
  console.log(printable([heading, ...lines, ''].join('\n')))
  return findings.filter(({ verdict }) => verdict === 'broken').length
}
