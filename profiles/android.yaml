platform: android
description: simulated phone behind real Appium
env:
  ANDROID_HOME: ${suite.root}/demo/android-sdk
start:
  - run: node demo/dist/phone/main.js android --port ${port.phone}
    ready: http://127.0.0.1:${port.phone}/status
capabilities:
  udid: simulated-android
  adbPort: ${port.phone}
  appPackage: com.example.lingua
  appActivity: .MainActivity
