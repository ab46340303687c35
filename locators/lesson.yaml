# One lesson.
ready: markAsDone
elements:
  title:
    android: { id: lesson_title }
    ios: { accessibility: lessonTitle }
    web: { testId: lesson-title }
  markAsDone: { text: Mark as done }
