extends: web
capabilities:
  browserName: firefox
