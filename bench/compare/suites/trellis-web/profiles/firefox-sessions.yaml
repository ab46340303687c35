# A browser profile of the suite's own, here an empty zip file, gets a new session for each scenario.
extends: firefox
capabilities:
  moz:firefoxOptions: { profile: UEsFBgAAAAAAAAAAAAAAAAAAAAAAAA== }
