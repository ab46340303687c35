# Needs SAUCE_USERNAME and SAUCE_ACCESS_KEY.
platform: android
server: saucelabs
cloud:
  region: ${SAUCE_REGION:-us-west-1}
devices: 2
capabilities:
  app: apps/shop.apk
  deviceName: Google Pixel.*
