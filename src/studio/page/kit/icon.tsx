// The page's icons, each one path on a grid of 24.
const circle = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z'

const paths = {
  play: 'M7 4.5v15l12.5-7.5z',
  stop: 'M6 6h12v12H6z',
  step: 'M5 5v14l10-7zM19 5v14',
  until: 'M12 3v12M7 10.5l5 5 5-5M5 20h14',
  record: 'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12z',
  again: 'M4.5 9A8 8 0 1 1 4 13M4 4v5h5',
  power: 'M12 3v8M7 6a8 8 0 1 0 10 0',
  check: 'M5 12.5l4.5 4.5L19 7.5',
  close: 'M6 6l12 12M18 6L6 18',
  plus: 'M12 5v14M5 12h14',
  down: 'M6 9l6 6 6-6',
  up: 'M6 15l6-6 6 6',
  right: 'M9 6l6 6-6 6',
  left: 'M15 6l-6 6 6 6',
  passed: `${circle}M8 12.3l2.8 2.8L16 9.6`,
  failed: `${circle}M9 9l6 6M15 9l-6 6`,
  skipped: `${circle}M8.5 12h7`,
  pending: circle,
  warning: 'M12 4L2.5 20h19zM12 10v4.5M12 17.3v.2',
  spinner: 'M12 3a9 9 0 1 1-9 9',
  clock: `${circle}M12 7.5V12l3 2`,
  search: 'M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5L20 20',
  feature: 'M6 3h8l5 5v13H6zM14 3v5h5M9.5 13h6M9.5 17h4',
  locators: 'M12 5a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM12 2v6M12 16v6M2 12h6M16 12h6',
  picture: 'M4 5h16v14H4zM4 16l5-5 4 4 2.5-2.5L20 17M15.5 9v.1',
  folder: 'M3 6h6l2 2.5h10V19H3z',
  tag: 'M4 4h8l8.5 8.5-8 8L4 12zM8.5 8.5v.1',
  pencil: 'M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4',
  save: 'M4.5 4.5h12l3 3v12h-15zM8 4.5V9h7V4.5M8 19.5v-6h8v6',
  download: 'M12 4v11M7.5 10.5L12 15l4.5-4.5M5 20h14',
  copy: 'M9 9h11v11H9zM15 9V4H4v11h5',
  outside: 'M13 4h7v7M20 4l-9 9M18 15v5H4V6h5',
  phone:
    'M8.5 3h7A1.5 1.5 0 0 1 17 4.5v15a1.5 1.5 0 0 1-1.5 1.5h-7A1.5 1.5 0 0 1 7 19.5v-15A1.5 1.5 0 0 1 8.5 3zM11 18h2',
  browser: 'M3 5h18v14H3zM3 9.5h18M6 7.3v.1',
  pointer: 'M5 4l5.5 15.5 2.5-6.5 6.5-2.5z',
  eye: 'M2.5 12S6 5.5 12 5.5s9.5 6.5 9.5 6.5-3.5 6.5-9.5 6.5S2.5 12 2.5 12zM12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5z',
  keyboard: 'M3 6h18v12H3zM7 10v.1M10.3 10v.1M13.7 10v.1M17 10v.1M8 14.5h8',
  sun: 'M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM12 2.5v2M12 19.5v2M2.5 12h2M19.5 12h2M5.3 5.3l1.4 1.4M17.3 17.3l1.4 1.4M5.3 18.7l1.4-1.4M17.3 6.7l1.4-1.4',
  moon: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z',
  sidebar: 'M3 5h18v14H3zM9 5v14',
  trellis: 'M4 10l10 10M10 4l10 10M14 4L4 14M20 10L10 20',
}

export type IconName = keyof typeof paths

/** Takes a name, or the path of one that only a single pane needs. With no `label` it is decoration. */
export function Icon(props: ({ name: IconName } | { path: string }) & { class?: string; label?: string }) {
  const spins = 'name' in props && props.name === 'spinner'
  const role = props.label ? ({ role: 'img', 'aria-label': props.label } as const) : { 'aria-hidden': true }
  return (
    <svg class={`icon ${spins ? 'spinner' : ''} ${props.class ?? ''}`} viewBox="0 0 24 24" {...role}>
      <path d={'name' in props ? paths[props.name] : props.path} />
    </svg>
  )
}
