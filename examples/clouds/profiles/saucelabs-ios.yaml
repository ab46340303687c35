# Needs SAUCE_USERNAME and SAUCE_ACCESS_KEY.
platform: ios
server: saucelabs
cloud:
  region: ${SAUCE_REGION:-us-west-1}
capabilities:
  app: apps/shop.ipa
  deviceName: iPhone.*
