# The offer that follows a log-in, on iOS only.
ready: notNow
elements:
  notNow:
    ios: { accessibility: Not now }
