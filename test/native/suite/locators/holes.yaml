ready: title
open: test://holes
elements:
  title: { id: holes, timeout: 30s }
  text: { text: '{text}' }
  xpath:
    android: { xpath: '//android.widget.Button[@text="{text}"]' }
    ios: { xpath: "//XCUIElementTypeButton[@label='{text}']" }
  uiautomator:
    android: { uiautomator: 'new UiSelector().text("{text}")' }
  uiautomatorPattern:
    android: { uiautomator: 'new UiSelector().textMatches("^{text}$")' }
  predicate:
    ios: { predicate: 'type == "XCUIElementTypeButton" AND label == "{text}"' }
  predicatePattern:
    ios: { predicate: "type == 'XCUIElementTypeButton' AND label LIKE '{text}'" }
  classChain:
    ios: { classChain: '**/XCUIElementTypeButton[`label == "{text}"`]' }
