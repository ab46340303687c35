# ApiDemos, for profiles/emulator.yaml. Taken from the app's source; not yet run on an emulator or a phone.
elements:
  entry:
    android: { text: '{title}' }
  leftField:
    android: { id: left_text_edit }
  changeLeft:
    android: { accessibility: Change Left }
  leftTitle:
    android: { id: left_text }
