platform: android
server: ${APPIUM}
timeout: ${TIMEOUT:-15s}
capabilities:
  udid: simulated-android
  adbPort: ${ANDROID_PORT}
  systemPort: ${port.system}
  appPackage: ${APP_ID}
  appActivity: .MainActivity
