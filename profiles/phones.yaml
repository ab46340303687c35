# The demo app on four simulated Android phones, which share the scenarios between them.
#   npm run bdd -- --on phones
#   npm run bdd -- --on phones --every-device
# With no `udid`, Trellis takes the devices that adb lists. For real ones, drop `env`, `start` and `adbPort`.
platform: android
description: simulated phones behind real Appium
env:
  ANDROID_HOME: ${suite.root}/demo/android-sdk
start:
  - run: node demo/dist/phone/main.js android --port ${port.phones} --count ${PHONES:-4}
    ready: http://127.0.0.1:${port.phones}/status
  - run: node demo/dist/web/main.js --port ${port.shared.lingua}
    ready: http://127.0.0.1:${port.shared.lingua}/
api:
  url: http://127.0.0.1:${port.shared.lingua}/
capabilities:
  adbPort: ${port.phones}
  appPackage: com.example.lingua
  appActivity: .MainActivity
  optionalIntentArguments: --es server ${relay.url}
