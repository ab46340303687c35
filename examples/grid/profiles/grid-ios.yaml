# The demo app on any iPhone of a Grid.
# It has no relay, so run it with --tags "not @back-end".
platform: ios
description: through Selenium Grid
server: ${GRID_URL:-http://127.0.0.1:4444}
capabilities:
  bundleId: com.example.lingua
  processArguments: { args: [--reset-state] }
