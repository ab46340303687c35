platform: ios
server: ${APPIUM}
timeout: ${TIMEOUT:-15s}
capabilities:
  udid: simulated-iphone
  platformVersion: '17.5'
  webDriverAgentUrl: http://127.0.0.1:${WDA_PORT}
  bundleId: ${APP_ID}
  processArguments: { args: [--reset-state] }
