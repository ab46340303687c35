ready: title
open: test://rows
elements:
  title: { id: rows, timeout: 30s }
  wifi: { id: wifi }
  plan: { id: plan }
  under: { id: under }
  briefly: { id: briefly }
  inbox: { accessibility: Inbox Tab 1 of 3 }
