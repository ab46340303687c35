// The device's screen with the inspector beside it, or a picture from a run in its place.
import './screen.css'
import type { ComponentChildren } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { ProfileChoice } from '../../device/protocol'
import { InspectorPanel } from '../inspector/panel'
import { useAtom } from '../kit/atom'
import { Empty } from '../kit/controls'
import { Icon } from '../kit/icon'
import { Hint } from '../recorder/notices'
import { Toolbar } from '../recorder/toolbar'
import { StatusIcon } from '../results/status'
import type { ProfileScreen } from '../shell/shown-screen'
import { device } from '../suite'
import type { DevicePaneProps } from './pane-props'
import { Glass, type Size } from './glass'
import { alert, forgetScreen, refresh, screen, trouble, watchScreen } from './live'

export function DevicePane({ profile, busy, shown }: DevicePaneProps) {
  const [view, problem, dialog] = [useAtom(screen), useAtom(trouble), useAtom(alert)]
  const [size, setSize] = useState<Size>(isPhone(profile) ? { width: 390, height: 844 } : { width: 1280, height: 800 })
  const isLive = !busy && !shown
  useEffect(() => (isLive ? watchScreen() : undefined), [isLive])
  useEffect(() => forgetScreen, [])

  const stage = (image: string, alt: string, inside?: ComponentChildren) => (
    <div class="stage">
      <div class={isPhone(profile) ? 'glass phone' : 'glass'}>
        <img
          src={image}
          alt={alt}
          draggable={false}
          onLoad={({ currentTarget: { naturalWidth: width, naturalHeight: height } }) => setSize({ width, height })}
        />
        {inside}
      </div>
    </div>
  )
  const shape = {
    'data-shape': size.width > size.height ? 'wide' : 'tall',
    style: { '--ratio': size.width / size.height },
  }
  return (
    <div class="device-pane">
      <Toolbar platform={profile.platform} disabled={!isLive} />
      {shown ? (
        <>
          <div class="device-hint" data-tone="past">
            <Icon name={shown.close ? 'clock' : 'spinner'} />
            <span class="grow clip">{shown.caption}</span>
            {shown.close && (
              <button class="chip" onClick={() => shown.close?.()}>
                {busy ? 'Close' : 'Back to the live screen'}
              </button>
            )}
          </div>
          {shown.screens.length > 1 ? (
            <SideBySide screens={shown.screens} />
          ) : (
            <div class="device-body alone" {...shape}>
              {stage(shown.screens[0]?.image ?? '', `The screen at: ${shown.caption}`)}
            </div>
          )}
        </>
      ) : busy ? (
        <Empty icon="spinner" title="A run has the device">
          <p>Its screen shows here after each step.</p>
        </Empty>
      ) : problem ? (
        <Empty icon="warning" title="The screen cannot be read" trouble>
          <pre>{problem}</pre>
          <p>Studio keeps trying. Resetting the app closes whatever is in the way.</p>
          <button class="button" onClick={refresh}>
            Try now
          </button>
        </Empty>
      ) : view ? (
        <>
          <Hint />
          <div class="device-body" {...shape}>
            {stage(
              `data:image/png;base64,${view.image}`,
              `The live screen of ${profile.name}`,
              <Glass view={view} size={size} />,
            )}
            <InspectorPanel view={view} />
          </div>
        </>
      ) : dialog !== undefined ? (
        <Empty icon="warning" title="The page has opened a dialog">
          <pre>{dialog}</pre>
          <p>Run the step "I accept the alert" to see the page.</p>
        </Empty>
      ) : (
        <Empty icon="spinner" title="Reading the screen" />
      )}
    </div>
  )
}

/** Phones stand in a row, and wide screens in a row below them. */
function SideBySide({ screens }: { screens: readonly ProfileScreen[] }) {
  const profiles = useAtom(device)?.profiles
  const isTall = ({ profile }: ProfileScreen): boolean => isPhone(profiles?.find(({ name }) => name === profile))
  const rows = [screens.filter(isTall), screens.filter((each) => !isTall(each))].filter((row) => row.length > 0)
  return rows.map((row) => (
    <div class="side-by-side">
      {row.map(({ profile, image, status }) => (
        <figure key={profile}>
          <figcaption class="clip">
            {status && <StatusIcon status={status} />} {profile}
          </figcaption>
          {image ? <img src={image} alt={`The screen of ${profile}`} /> : <p class="dim">No screen for this step</p>}
        </figure>
      ))}
    </div>
  ))
}

function isPhone(profile?: ProfileChoice): boolean {
  return profile?.platform === 'android' || profile?.platform === 'ios'
}
