# Needs SAUCE_USERNAME and SAUCE_ACCESS_KEY.
platform: web
server: saucelabs
cloud:
  region: ${SAUCE_REGION:-us-west-1}
baseUrl: https://shop.example.com/
devices: 2
capabilities:
  browserName: chrome
  browserVersion: latest
  platformName: Windows 11
