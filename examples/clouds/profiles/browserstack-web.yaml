# Needs BROWSERSTACK_USERNAME and BROWSERSTACK_ACCESS_KEY.
platform: web
server: browserstack
baseUrl: https://shop.example.com/
devices: 2
capabilities:
  browserName: chrome
  bstack:options: { os: Windows, osVersion: '11' }
