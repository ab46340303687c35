ready: title
open: { web: /toasts.html, mobile: 'test://toasts' }
elements:
  title: { id: toasts, timeout: 30s }
  store: { id: store, timeout: 30s }
