ready: title
open: 'test://traps'
elements:
  title: { id: traps, timeout: 30s }
  store: { id: store }
  flash: { id: flash }
  nothing: { id: nothing }
  announce: { id: announce }
  country: { id: country }
  darting: { id: darting }
  half: { id: half }
