elements:
  add: { id: add }
  crash: { id: crash }
  taps: { id: taps }
