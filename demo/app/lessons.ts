/** The titles of Lingua's lessons, in order. A row reads "Lesson 1: Greetings". */

export const lessonTitles: string[] = [
  ...['Greetings', 'Numbers', 'Colours', 'Family', 'Food', 'Drinks', 'Days of the week', 'Months', 'Telling the time'],
  ...['Weather', 'Clothes', 'At home', 'In the kitchen', 'Animals', 'The body', 'Feelings', 'Hobbies', 'Sports'],
  ...['Music', 'School', 'Work', 'Shopping', 'Money', 'At the market', 'At the restaurant', 'Directions', 'In town'],
  ...['On the bus', 'On the train', 'At the hotel', 'At the doctor', 'On the phone', 'Making plans', 'The past'],
  ...['The future', 'Holidays', 'At the airport', 'Emergencies', 'Small talk', 'Farewells'],
]
