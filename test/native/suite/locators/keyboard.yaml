ready: title
open: test://keyboard
elements:
  title: { id: keyboard, timeout: 30s }
  note: { id: note, timeout: 30s }
  query: { id: query, timeout: 30s }
  low: { id: low }
  send: { id: send }
  form: { id: form }
  option: { text: 'Option {number}', within: form }
