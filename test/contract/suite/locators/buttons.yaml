# The "taps" page again, with a proof that is not waited for long.
ready: add
elements:
  add: { id: add }
