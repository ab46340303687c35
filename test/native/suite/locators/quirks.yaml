ready: title
open: 'test://quirks'
elements:
  title: { id: quirks, timeout: 30s }
  hang: { id: hang }
  crash: { id: crash }
  keep: { id: keep }
  slow: { id: slow }
  toast: { id: toast }
  idle: { id: idle }
  level: { id: level }
  town: { id: town }
