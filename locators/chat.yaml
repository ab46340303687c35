# A room that learners and tutors share, through Lingua's server.
ready: message
open: { web: /chat, mobile: 'lingua://chat' }
elements:
  room: { label: Room }
  message: { label: Message }
  send: { role: button, name: Send }
  latest: { id: latest }
  export:
    web: { role: button, name: Export }
methods:
  enter:
    with: [room]
    steps:
      - I open the "chat" page
      - I fill "room" with "<room>"
  say:
    with: [text]
    steps:
      - I fill "message" with "<text>"
      - I tap "send"
