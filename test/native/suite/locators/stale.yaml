ready: title
open: test://stale
elements:
  title: { id: stale, timeout: 30s }
  count: { id: count }
  restless: { id: restless }
  panel: { id: panel }
  inner: { id: inner, within: panel }
