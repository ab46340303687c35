# It covers the "interruptions" page.
ready: later
elements:
  later: { id: later, timeout: 30s }
dismiss:
  - I tap "later"
