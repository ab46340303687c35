# Needs LT_USERNAME and LT_ACCESS_KEY.
platform: android
server: lambdatest
capabilities:
  app: apps/shop.apk
  LT:Options: { deviceName: Pixel 8, platformVersion: '14' }
