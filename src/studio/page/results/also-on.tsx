// The profiles that scenarios run on at the same time as on the chosen one.
import { atom, useAtom } from '../kit/atom'
import { showDialog } from '../kit/dialog'
import { Icon } from '../kit/icon'
import { device } from '../suite'

const wanted = atom<readonly string[]>([])

export function alsoOn(): string[] {
  const { profiles = [], profile } = device.value ?? {}
  return profiles.flatMap(({ name }) => (name !== profile?.name && wanted.value.includes(name) ? name : []))
}

export function AlsoOn() {
  useAtom(wanted)
  const others = alsoOn()
  if ((useAtom(device)?.profiles.length ?? 0) < 2) return null
  return (
    <button
      class="button quiet also-on"
      aria-label="Run on several profiles"
      title={others.length > 0 ? `Also runs on ${others.join(', ')}` : 'Run on several profiles at once'}
      onClick={ask}
    >
      <Icon name="plus" />
      {others.length > 0 && <span class="badge">{others.length}</span>}
    </button>
  )
}

function ask(): Promise<undefined> {
  const { profiles = [], profile } = device.value ?? {}
  return showDialog('Run on several profiles', (close) => (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        const others = new FormData(event.currentTarget).getAll('profile').map(String)
        // With the chosen one, so that choosing another of them runs on the same profiles.
        wanted.set(others.length > 0 ? [...others, profile?.name ?? ''] : [])
        close()
      }}
    >
      <p class="dim">
        Scenarios run on all at once, and show side by side. A single step runs on {profile?.name} alone.
      </p>
      {profiles.map(({ name, description }) => (
        <label key={name} class="choice">
          <input
            type="checkbox"
            name="profile"
            value={name}
            disabled={name === profile?.name}
            defaultChecked={name === profile?.name || wanted.value.includes(name)}
          />
          {name} <span class="dim clip">{description}</span>
        </label>
      ))}
      <div class="actions">
        <button type="button" class="button quiet" onClick={() => close()}>
          Cancel
        </button>
        <button class="button primary">Done</button>
      </div>
    </form>
  ))
}
