# Needs LT_USERNAME and LT_ACCESS_KEY.
platform: ios
server: lambdatest
capabilities:
  app: apps/shop.ipa
  LT:Options: { deviceName: iPhone 15, platformVersion: '17' }
