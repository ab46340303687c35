@android @ios @web
Feature: A learner's account
  Lingua remembers a learner's name and progress, and shows them to nobody else.

  @smoke
  Scenario: A learner chooses how to be greeted
    Given I am logged in
    When I change my display name to "Zoë"
    Then I am welcomed as "Zoë"

  Scenario: A learner logs out
    Given I am logged in
    When I log out
    Then I am asked to log in

  # Each row leaves a log-in and a finished lesson behind. Whichever runs second fails if the app was not reset.
  Scenario Outline: The <which> visitor finds nothing left by another
    Given I am a new visitor
    When I continue as a guest
    Then my progress is 0 of 40 lessons
    When I finish "<lesson>"
    Then my progress is 1 of 40 lessons

    Examples:
      | which  | lesson            |
      | first  | Lesson 3: Colours |
      | second | Lesson 4: Family  |
