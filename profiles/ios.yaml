# The demo app on a simulated iPhone. For a real one, drop `env` and `start`, and name your own device and app.
platform: ios
description: simulated iPhone behind real Appium
env:
  USBMUXD_SOCKET_ADDRESS: 127.0.0.1:${port.usbmuxd}
start:
  - run: node demo/dist/phone/main.js ios --port ${port.phone} --wda-port ${port.wda} --usbmuxd-port ${port.usbmuxd}
    ready: http://127.0.0.1:${port.phone}/status
  # A shared port is the same in all profiles, so that they use one server.
  - run: node demo/dist/web/main.js --port ${port.shared.lingua}
    ready: http://127.0.0.1:${port.shared.lingua}/
api:
  url: http://127.0.0.1:${port.shared.lingua}/
capabilities:
  udid: simulated-iphone
  platformVersion: '17.5'
  webDriverAgentUrl: http://127.0.0.1:${port.wda}
  bundleId: com.example.lingua
  # A real iPhone cannot clear an app's data, so the app does that itself when it starts with this argument.
  processArguments: { args: [--reset-state], env: { SERVER: '${relay.url}' } }
