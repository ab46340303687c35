# ApiDemos on a real Android emulator or phone. This profile has not yet run on either.
# It needs the Android SDK (ANDROID_HOME), Java, and a device that `adb devices` lists.
#   npm run bdd -- examples/real-devices/features/api-demos.feature --on emulator
platform: android
description: ApiDemos on a real emulator or phone
timeout: 20s
capabilities:
  app: node_modules/android-apidemos/apks/ApiDemos-debug.apk
  appPackage: io.appium.android.apis
  appActivity: .ApiDemos
