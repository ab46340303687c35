# The same browser without Trellis's own DevTools socket, as on a Grid.
extends: web
capabilities: { trellis:devtools: false }
