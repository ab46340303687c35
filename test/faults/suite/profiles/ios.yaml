platform: ios
# The app answers at once, and a phone that is gone is noticed only when a wait runs out.
timeout: 100ms
requestTimeout: 8s
env:
  USBMUXD_SOCKET_ADDRESS: 127.0.0.1:${port.usbmuxd}
start:
  - run: node "${REPOSITORY}/demo/dist/phone/main.js" ios --count 3 --port ${IOS_PORT} --wda-port ${port.wda} --usbmuxd-port ${port.usbmuxd} --app app.json
    ready: http://127.0.0.1:${IOS_PORT}/status
capabilities:
  platformVersion: '17.5'
  bundleId: com.example.counter
  processArguments: { args: [--reset-state] }
devices:
  - { udid: simulated-iphone, webDriverAgentUrl: 'http://127.0.0.1:${port.wda}/simulated-iphone' }
  - { udid: simulated-iphone-2, webDriverAgentUrl: 'http://127.0.0.1:${port.wda}/simulated-iphone-2' }
  - { udid: simulated-iphone-3, webDriverAgentUrl: 'http://127.0.0.1:${port.wda}/simulated-iphone-3' }
