ready: title
open: 'test://ledger'
elements:
  title: { id: ledger, timeout: 30s }
  entries: { id: entries }
  entry: { role: row, text: '{name}' }
