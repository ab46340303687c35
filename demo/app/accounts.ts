/** Who can log in to Lingua. */
export const accounts = [
  { email: 'learner@example.com', password: 'correct-horse', displayName: 'Learner' },
  { email: 'tutor@example.com', password: 'battery-staple', displayName: 'Tutor' },
]
