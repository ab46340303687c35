ready: title
open: { web: /scrolling.html, mobile: 'test://scrolling' }
elements:
  title: { id: scrolling, timeout: 30s }
  opened: { id: opened }
  rows: { id: rows }
  row: { text: 'Row {number}', within: rows }
