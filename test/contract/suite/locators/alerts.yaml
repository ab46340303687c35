ready: title
open: { web: /alerts.html, mobile: 'test://alerts' }
elements:
  title: { id: alerts, timeout: 30s }
  answer: { id: answer }
  ask: { id: ask }
  prompt: { id: prompt }
  guarded: { id: guarded }
  camera: { id: camera }
