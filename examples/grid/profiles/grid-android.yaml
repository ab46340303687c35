# The demo app on any Android phone of a Grid. The node knows the phone, so the profile names only the app.
# It has no relay, so run it with --tags "not @back-end".
platform: android
description: through Selenium Grid
server: ${GRID_URL:-http://127.0.0.1:4444}
capabilities:
  appPackage: com.example.lingua
  appActivity: .MainActivity
