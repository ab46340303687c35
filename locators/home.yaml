# Where a learner lands after logging in.
ready: greeting
open: { web: /home, mobile: 'lingua://home' }
elements:
  greeting: { id: greeting }
  progress:
    mobile: { id: progress }
    web: { testId: progress }
  lessons:
    android: { uiautomator: 'new UiSelector().className("android.widget.Button").text("Lessons")' }
    ios: { predicate: 'type == "XCUIElementTypeButton" AND label == "Lessons"' }
    web: { role: button, name: Lessons }
  account:
    web: { role: button, name: Account }
  settings:
    android: { id: settings_button }
    ios: { accessibility: settingsButton }
    web: { role: button, name: Settings }
