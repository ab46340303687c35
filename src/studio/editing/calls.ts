// Answers the editor's calls, through the checker's process.
import type { Services } from '../services'
import type { Checker } from './checker'
import type { EditingCalls } from './protocol'

export function editingCalls({ files, hold, secrets }: Services, checker: Checker): EditingCalls {
  const platform = () => hold.state().profile?.platform ?? 'web'
  return {
    async check(drafts) {
      const { profiles } = hold.state()
      // A scenario goes to the profile that is named after its platform, and a suite may have no such profile.
      const on = profiles.some(({ name, platform }) => name === platform)
        ? []
        : profiles.flatMap(({ name, platform }) => (platform ? name : []))
      const { inputs, ...checked } = await checker.ask(
        'check',
        drafts.filter(([path]) => files.allows(path)),
        on,
        secrets.all(),
      )
      files.include(inputs)
      return checked
    },
    complete: (step, language) => checker.ask('complete', step, language),
    explain: (step) => checker.ask('explain', step, platform()),
  }
}
