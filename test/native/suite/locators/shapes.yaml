elements:
  button: { role: button, name: '{name}' }
  textbox: { role: textbox, name: '{name}' }
  checkbox: { role: checkbox, name: '{name}' }
  labelled: { label: '{name}' }
  worded: { text: '{name}' }
  holding: { contains: '{name}' }
  field: { role: textbox, index: 0 }
  share: { accessibility: Share }
  sync: { id: sync-toggle }
  switch: { role: switch }
