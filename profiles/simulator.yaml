# The Settings app on a real iOS simulator. This profile has not yet run on one.
# It needs a Mac with Xcode. Set IOS_DEVICE to a name that `xcrun simctl list devices` shows.
#   npm run bdd -- examples/real-devices/features/ios-settings.feature --on simulator
platform: ios
description: Settings on a real simulator
timeout: 20s
reset: never # Settings is part of iOS, and cannot be reinstalled.
capabilities:
  deviceName: ${IOS_DEVICE:-iPhone 16}
  bundleId: com.apple.Preferences
  wdaLaunchTimeout: 240000 # Xcode builds WebDriverAgent for the first session.
