ready: title
open: { web: /likeness.html, mobile: 'test://likeness' }
elements:
  title: { id: likeness, timeout: 30s }
  weather: { id: weather }
  visits: { id: visits }
  reword: { id: reword }
  visit: { id: visit }
