# The demo web app in a Grid's Chromium, which must be able to reach the baseUrl.
extends: web
description: through Selenium Grid
server: ${GRID_URL:-http://127.0.0.1:4444}
