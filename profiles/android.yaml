platform: android
description: simulated phone behind real Appium
env:
  ANDROID_HOME: ${suite.root}/demo/android-sdk
start:
  - run: node demo/dist/phone/main.js android --port ${port.phone}
    ready: http://127.0.0.1:${port.phone}/status
  # A shared port is the same in all profiles, so that they use one server.
  - run: node demo/dist/web/main.js --port ${port.shared.lingua}
    ready: http://127.0.0.1:${port.shared.lingua}/
api:
  url: http://127.0.0.1:${port.shared.lingua}/
capabilities:
  udid: simulated-android
  adbPort: ${port.phone}
  appPackage: com.example.lingua
  appActivity: .MainActivity
  # The app sends its requests there, where scenarios can see and answer them.
  optionalIntentArguments: --es server ${relay.url}
