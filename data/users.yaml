learner: { email: learner@example.com, password: correct-horse, name: Learner }
tutor: { email: tutor@example.com, password: battery-staple, name: Tutor }
