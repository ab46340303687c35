# The whole course, in a list that is longer than the screen.
ready: list
open: { web: /lessons, mobile: 'lingua://lessons' }
elements:
  list:
    android: { id: lesson_list }
    ios: { accessibility: lessonList }
    web: { id: lesson-list }
  lesson: { text: '{title}', within: list }
