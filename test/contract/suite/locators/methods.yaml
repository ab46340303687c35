ready: title
open: { web: /methods.html, mobile: 'test://methods' }
elements:
  title: { id: methods, timeout: 30s }
  user: { id: user }
  word: { id: word }
  send: { id: send }
  sent: { id: sent }
  lost: { id: lost }
methods:
  sign in:
    with: [user, word]
    steps:
      - I fill "user" with "<user>"
      - I fill "word" with "<word>"
      - I tap "send"
  enter as guest:
    steps:
      - I do "sign in" with "guest", "none"
  get lost:
    steps:
      - I tap "lost"
