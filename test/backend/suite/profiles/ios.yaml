platform: ios
timeout: ${TIMEOUT:-10s}
api:
  url: ${SITE}api/
  headers: { X-Api-Key: '${API_KEY:-none}' }
values: { shop: { name: Tea house, floors: 2 } }
env:
  USBMUXD_SOCKET_ADDRESS: 127.0.0.1:${port.usbmuxd}
start:
  - run: node "${REPOSITORY}/demo/dist/phone/main.js" ios --port ${port.phone} --wda-port ${port.wda} --usbmuxd-port ${port.usbmuxd} --app app.json
    ready: http://127.0.0.1:${port.phone}/status
capabilities:
  udid: simulated-iphone
  platformVersion: '17.5'
  webDriverAgentUrl: http://127.0.0.1:${port.wda}
  bundleId: com.example.test
  processArguments: { args: [--reset-state], env: { SERVER: '${relay.url}' } }
