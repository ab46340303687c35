ready: title
open: { web: /arrival.html, mobile: 'test://arrival' }
elements:
  title: { id: arrival, timeout: 30s }
