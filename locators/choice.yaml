# The choice between an account and a look around.
ready: question
elements:
  question: { text: 'How would you like to continue?' }
  withEmail: { text: Continue with email }
  guest:
    android: { id: guest_button }
    ios: { accessibility: guestButton }
    web: { id: continue-as-guest }
