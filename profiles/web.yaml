# Lingua's web app, in the installed Chrome or Chromium. Add --headed to watch.
platform: web
description: the demo web app
baseUrl: http://127.0.0.1:${port.web}/
start:
  - run: node demo/dist/web/main.js --port ${port.web}
    ready: http://127.0.0.1:${port.web}/
