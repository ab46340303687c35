# Needs BROWSERSTACK_USERNAME and BROWSERSTACK_ACCESS_KEY.
platform: android
server: browserstack
capabilities:
  app: apps/shop.apk
devices:
  - { deviceName: Google Pixel 8, platformVersion: '14.0' }
  - { deviceName: Samsung Galaxy S23, platformVersion: '13.0' }
