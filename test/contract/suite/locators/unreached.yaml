# The app has no such page.
ready: title
elements:
  title: { id: unreached }
