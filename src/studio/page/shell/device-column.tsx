// The right column: the device's pane, or else why there is none and what to do about that.
import type { DeviceState, ProfileChoice } from '../../device/protocol'
import { server } from '../connection'
import { atom, useAtom } from '../kit/atom'
import { Empty, IconButton } from '../kit/controls'
import { Icon, type IconName } from '../kit/icon'
import { AlsoOn } from '../results/also-on'
import { DevicePane } from '../screen/device-pane'
import { refresh } from '../screen/live'
import { device } from '../suite'
import { deviceWidth } from './layout'
import { shownScreen } from './shown-screen'

export function DeviceColumn() {
  const state = useAtom(device)
  const shown = useAtom(shownScreen)
  return (
    <section class="device-column" aria-label="Device" style={{ width: `${useAtom(deviceWidth)}px` }}>
      {state?.profile && (state.status === 'ready' || (state.status === 'running' && !state.detail) || shown) ? (
        <DevicePane key={state.profile.name} profile={state.profile} busy={state.status !== 'ready'} shown={shown} />
      ) : (
        state && <NoDevice {...state} />
      )}
    </section>
  )
}

/** For the top bar. */
export function DeviceControls() {
  const { profiles = [], profile, status = 'off' } = useAtom(device) ?? {}
  const isResetting = useAtom(resetting)
  if (!profile) return null
  return (
    <div class="device-controls">
      <Icon name={iconOf(profile)} class="dim" />
      <select
        aria-label="Profile"
        value={profile.name}
        disabled={status === 'running'}
        onChange={(event) => server.device.choose(event.currentTarget.value)}
      >
        {profiles.map(({ name, problem }) => (
          <option key={name} value={name}>
            {problem ? `${name} (has a mistake)` : name}
          </option>
        ))}
      </select>
      <AlsoOn />
      <span class="device-status" data-status={isResetting ? 'starting' : status} role="status">
        {isResetting ? 'Resetting' : inWords[status]}
      </span>
      <IconButton
        icon={isResetting ? 'spinner' : 'again'}
        label="Reset the app"
        disabled={status !== 'ready' || isResetting}
        onClick={reset}
      />
      {status === 'off' || status === 'failed' ? (
        <IconButton icon="power" label="Connect" onClick={server.device.connect} />
      ) : (
        <IconButton
          icon="power"
          label="Disconnect"
          disabled={status === 'running'}
          onClick={server.device.disconnect}
        />
      )}
    </div>
  )
}

const resetting = atom(false)

async function reset(): Promise<void> {
  resetting.set(true)
  await server.device.restart().finally(() => resetting.set(false))
  await refresh()
}

const inWords = { off: 'Not connected', starting: 'Starting', ready: 'Connected', running: 'Running', failed: 'Failed' }

function iconOf({ platform }: ProfileChoice): IconName {
  return platform === 'android' || platform === 'ios' ? 'phone' : 'browser'
}

function NoDevice({ profile, status, detail }: DeviceState) {
  if (!profile)
    return (
      <Empty icon="phone" title="No profile yet">
        <p>
          A profile says which app to test, and where. Save this as <code>profiles/web.yaml</code>, and it shows up
          here.
        </p>
        <pre>{'platform: web\nbaseUrl: http://localhost:3000/'}</pre>
      </Empty>
    )
  if (profile.problem)
    return (
      <Empty icon="warning" title={`The profile "${profile.name}" has a mistake`} trouble>
        <pre>{profile.problem}</pre>
        <p>Mend the file in your text editor. Studio notices when it is saved.</p>
      </Empty>
    )
  if (status === 'starting' || status === 'running')
    return (
      <Empty icon="spinner" title={`Starting ${profile.name}`}>
        <p>{detail ? `Waiting for ${detail}.` : 'Getting the app ready.'}</p>
        <button class="button" onClick={() => (status === 'running' ? server.runs.stop() : server.device.disconnect())}>
          Cancel
        </button>
      </Empty>
    )
  const connect = (words: string) => (
    <button class="button primary" onClick={() => server.device.connect()}>
      <Icon name="power" />
      {words}
    </button>
  )
  if (status === 'failed')
    return (
      <Empty icon="warning" title={`No connection to ${profile.name}`} trouble>
        <pre>{detail}</pre>
        <p>
          <code>npx trellis doctor --on {profile.name}</code> tests this machine.
        </p>
        {connect('Connect again')}
      </Empty>
    )
  return (
    <Empty
      icon={iconOf(profile)}
      title={profile.description ? `${profile.name}: ${profile.description}` : profile.name}
    >
      <p>Connect to see the screen, inspect its elements and record steps. Running a scenario connects too.</p>
      {connect('Connect')}
    </Empty>
  )
}
