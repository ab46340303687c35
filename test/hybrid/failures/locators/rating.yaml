ready: title
dismiss:
  - I tap the text "Later"
elements:
  title: { android: { text: Rate us } }
