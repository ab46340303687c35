# Needs LT_USERNAME and LT_ACCESS_KEY.
platform: web
server: lambdatest
baseUrl: https://shop.example.com/
devices: 2
capabilities:
  browserName: chrome
  browserVersion: latest
  LT:Options: { platformName: Windows 11 }
