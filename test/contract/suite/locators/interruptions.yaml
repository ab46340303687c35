ready: title
open: { web: /interruptions.html, mobile: 'test://interruptions' }
elements:
  title: { id: interruptions, timeout: 30s }
  progress: { id: progress }
  proceed: { id: proceed }
  offerOnce: { id: offerOnce }
  offerAlways: { id: offerAlways, timeout: 30s }
