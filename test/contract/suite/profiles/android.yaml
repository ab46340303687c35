platform: android
timeout: ${TIMEOUT}
env:
  ANDROID_HOME: ${REPOSITORY}/demo/android-sdk
start:
  - run: node "${REPOSITORY}/demo/dist/phone/main.js" android --port ${port.phone} --app app.json
    ready: http://127.0.0.1:${port.phone}/status
capabilities:
  udid: simulated-android
  adbPort: ${port.phone}
  appPackage: com.example.test
  appActivity: .MainActivity
