ready: title
open: test://errors
elements:
  title: { id: errors, timeout: 30s }
  here: { id: here }
  gone: { id: gone }
  pay: { id: pay }
  crash: { id: crash, timeout: 30s }
  hereByXpath:
    android: { xpath: '//*[@text="Here"]' }
    ios: { xpath: '//*[@label="Here"]' }
  hereByChain:
    ios: { classChain: '**/*[`label == "Here"`]' }
  # Only the phone can tell that these patterns are broken.
  badPattern:
    android: { uiautomator: 'new UiSelector().textMatches("\pQ")' }
    ios: { predicate: 'label MATCHES "\\pQ"' }
  badChain:
    ios: { classChain: '**/*[`label MATCHES "\\pQ"`]' }
