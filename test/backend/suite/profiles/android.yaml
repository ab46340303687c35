platform: android
timeout: ${TIMEOUT:-10s}
api:
  url: ${SITE}api/
  headers: { X-Api-Key: '${API_KEY:-none}' }
values: { shop: { name: Tea house, floors: 2 } }
env:
  ANDROID_HOME: ${REPOSITORY}/demo/android-sdk
start:
  - run: node "${REPOSITORY}/demo/dist/phone/main.js" android --port ${port.phone} --app app.json --count 2
    ready: http://127.0.0.1:${port.phone}/status
devices: ${PHONES:-1}
capabilities:
  adbPort: ${port.phone}
  appPackage: com.example.test
  appActivity: .MainActivity
  optionalIntentArguments: --es server ${relay.url}
