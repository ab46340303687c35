ready: title
open: { web: /navigation.html, mobile: 'test://navigation' }
elements:
  title: { id: navigation, timeout: 30s }
  onward: { id: onward }
