ready: title
open: { web: /fields.html, mobile: 'test://fields' }
elements:
  title: { id: fields, timeout: 30s }
  name: { id: name }
  city: { id: city }
  echo: { id: echo }
  frozen: { id: frozen }
  pin: { id: pin, secret: true }
