@android @ios @web
Feature: Logging in
  Learners log in to get to their lessons. Anyone may look around as a guest first.

  Background:
    Given I am a new visitor

  @smoke
  Scenario: A learner logs in
    When I log in as "learner@example.com" with "correct-horse"
    Then I am welcomed as "Learner"

  Scenario: A guest looks around without an account
    When I continue as a guest
    Then I am welcomed as "Guest"

  Rule: Only the right email and password open an account

    Scenario Outline: A log-in with <mistake> is refused
      When I try to log in as "<email>" with "<password>"
      Then I am told "Invalid email or password."

      Examples:
        | mistake          | email                | password      |
        | a wrong password | learner@example.com  | wrong-horse   |
        | an unknown email | stranger@example.com | correct-horse |

    Scenario: A learner corrects a mistyped password
      Given I tried to log in as "learner@example.com" with "corect-horse"
      And I was told "Invalid email or password."
      When I correct my password to "correct-horse"
      Then I am welcomed as "Learner"

    Scenario: An email alone is not enough
      When I give only my email "learner@example.com"
      Then I cannot log in yet
