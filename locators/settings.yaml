# The learner's settings.
ready: displayName
open: { web: /settings, mobile: 'lingua://settings' }
elements:
  displayName:
    android: { id: display_name_field }
    ios: { accessibility: displayNameField }
    web: { id: display-name }
  save: { text: Save }
  home: { text: Home }
  logOut:
    android: { xpath: '//android.widget.Button[@text="Log out"]' }
    ios: { classChain: '**/XCUIElementTypeButton[`label == "Log out"`]' }
    web: { id: log-out }
methods:
  rename:
    with: [name]
    steps:
      - I fill "displayName" with "<name>"
      - I tap "save"
      - I see the toast "Saved"
