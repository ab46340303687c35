ready: title
open: { web: /orders.html }
elements:
  title: { id: title, timeout: 30s }
  said: { id: said }
  orders: { id: orders }
  total: { id: total }
  note: { web: { label: Note } }
  sum: { web: { role: textbox, rightOf: total } }
  row: { web: { role: row, text: "{name}" } }
  edit: { web: { role: button, name: Edit, within: "row({name})" } }
