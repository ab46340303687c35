ready: title
open: { web: /orders.html, mobile: 'test://orders' }
elements:
  title: { id: title, timeout: 30s }
  said: { id: said }
  orders: { id: orders }
  total: { id: total }
  note: { label: Note }
  sum: { role: textbox, rightOf: total }
  row: { role: row, text: '{name}' }
  edit: { role: button, name: Edit, within: 'row({name})' }
