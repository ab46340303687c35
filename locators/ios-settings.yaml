# The Settings app, for profiles/simulator.yaml. Taken from its page source; not yet run on a simulator.
elements:
  section:
    ios: { predicate: 'type == "XCUIElementTypeStaticText" AND label == "{title}"' }
  heading:
    ios: { classChain: '**/XCUIElementTypeNavigationBar[`name == "{title}"`]' }
