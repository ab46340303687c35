ready: name
open: { web: /, mobile: 'shop://main' }
elements:
  name: { label: Name }
  topic: { label: Topic }
  frame:
    web: { id: other }
  inFrame:
    web: { text: In a frame, frame: frame }
methods:
  sign in:
    with: [name]
    steps:
      - I open the "shop" page
      - I fill "name" with "<name>"
      - I tap the text "Sign in"
      - I see the text "Signed in as <name>"
  enter:
    - I do "sign in" with "Guest"
    - I see the text "Signed in as Guest"
  post:
    with: [text]
    steps:
      - I fill "name" with "<text>"
      - I tap the text "Post"
