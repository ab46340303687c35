extends: web
capabilities:
  trellis:headlessShell: false
