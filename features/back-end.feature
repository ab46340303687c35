@back-end
Feature: The back end, with no code
  The log-in is done once in a run. Later scenarios get the state that it left, where the platform gives that out.

  Background:
    Given I have done "login.sign in" with "${data.users.learner.email}", "${data.users.learner.password}"
    And I do "chat.enter" with "${unique}"
    And afterwards I send DELETE "api/rooms/${unique}"

  @android @ios @web
  Scenario: A message from the server shows
    When I send POST "api/rooms/${unique}" with:
      | from | ${data.users.tutor.name} |
      | text | Hola                     |
    Then the response has the status 201
    And "chat.latest" has the text "Tutor: Hola"

  @android @ios @web
  Scenario: A message that the server cannot take
    Given the server answers POST "/api/rooms/*" with the status 500
    When I do "chat.say" with "Buenos días"
    Then the app sent POST "/api/rooms/*" with:
      | text | Buenos días |
    And I see the text "Your message was not sent."

  @web
  Scenario: A learner exports a room on another day
    Given the time is "2031-02-03 23:58"
    And I turn on dark mode
    And I do "chat.say" with "Adiós"
    And "chat.latest" has the text "Learner: Adiós"
    When the clock moves on by 5m
    And I tap "chat.export"
    Then I see the text "4 February 2031"
    And the download "*.txt" contains the text "Learner: Adiós"
    And the page has had no errors
    And the screen is accessible
