ready: title
open: { web: /taps.html, mobile: 'test://taps' }
elements:
  title: { id: taps, timeout: 30s }
  count: { id: count }
  add: { id: add }
  late: { id: late }
  waking: { id: waking }
  sliding: { id: sliding }
  locked: { id: locked }
  spinner: { id: spinner }
  save: { id: save_changes_button }
