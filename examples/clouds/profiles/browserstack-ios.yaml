# Needs BROWSERSTACK_USERNAME and BROWSERSTACK_ACCESS_KEY.
platform: ios
server: browserstack
capabilities:
  app: apps/shop.ipa
  deviceName: iPhone 15
  platformVersion: '17'
