# The first screen that a visitor sees.
ready: tagline
open: { web: /, mobile: 'lingua://start' }
elements:
  tagline: { id: tagline }
  logIn:
    android: { id: login_button }
    ios: { accessibility: loginButton }
    web: { role: button, name: Log in }
