ready: title
open: { web: /reset.html, mobile: 'test://reset' }
elements:
  title: { id: reset, timeout: 30s }
  kept: { id: kept }
  keep: { id: keep }
