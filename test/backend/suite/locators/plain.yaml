ready: title
open: { web: /plain, mobile: 'shop://plain' }
elements:
  title: { text: Plain }
