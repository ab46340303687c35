# Lingua's web app, in the installed Chrome or Chromium. Add --headed to watch.
platform: web
description: the demo web app
baseUrl: http://127.0.0.1:${port.shared.lingua}/
start:
  - run: node demo/dist/web/main.js --port ${port.shared.lingua}
    ready: http://127.0.0.1:${port.shared.lingua}/
