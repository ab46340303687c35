@android @ios @web
Feature: Taking lessons
  The course has 40 short lessons. Learners take them in any order, and see how far they have come.

  Background:
    Given I am learning as a guest

  @smoke
  Scenario: A finished lesson counts as progress
    When I finish "Lesson 1: Greetings"
    Then my progress is 1 of 40 lessons

  Scenario: Progress adds up
    When I finish these lessons:
      | number | title     |
      | 1      | Greetings |
      | 2      | Numbers   |
      | 5      | Food      |
    Then my progress is 3 of 40 lessons

  Scenario: A repeated lesson counts once
    Given I have finished "Lesson 2: Numbers"
    When I finish "Lesson 2: Numbers" again
    Then my progress is 1 of 40 lessons

  Scenario: A traveller skips ahead
    When I choose "Lesson 37: At the airport"
    Then I am taking "Lesson 37: At the airport"
