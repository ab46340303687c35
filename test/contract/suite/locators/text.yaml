ready: title
open: { web: /text.html, mobile: 'test://text' }
elements:
  title: { id: text, timeout: 30s }
  quotes: { id: quotes }
  curly: { id: curly }
  time: { id: time }
  composed: { id: composed }
  decomposed: { id: decomposed }
  wide: { id: wide }
  lines: { id: lines }
  path: { id: path }
  pattern: { id: pattern }
  stock: { id: stock }
  chinese: { id: chinese }
  summary: { id: summary }
  label: { text: '{text}' }
  part: { contains: '{text}' }
