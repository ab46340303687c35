platform: android
env:
  ANDROID_HOME: ${REPOSITORY}/demo/android-sdk
start:
  - run: node "${REPOSITORY}/demo/dist/phone/main.js" android --port ${ANDROID_PORT} --app app.json
    ready: http://127.0.0.1:${ANDROID_PORT}/status
capabilities:
  udid: simulated-android
  adbPort: ${ANDROID_PORT}
  appPackage: com.example.counter
  appActivity: .MainActivity
