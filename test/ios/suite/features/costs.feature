Feature: Requests to Appium for each kind of step
  The suite has an interruption, "rating", which is watched for all the while.

  Scenario: Each kind of step
    A look is the page source, and one find that confirms its matches.
    Given requests are counted from here
    When I open the "main" page
    Then that took 3 requests
    And I see "add"
    And that took fewer than 3 requests
    When I tap "add"
    Then that took fewer than 4 requests
    And "summary" contains the text "taps=1"
    And that took 2 requests
    And I do not see "ghost"
    And that took 1 request
    And I do not see the text "Ghost"
    And that took 1 request
    When I double tap "add"
    Then that took 3 requests
    When I check "terms"
    Then that took 5 requests
    When I swipe down
    And requests are counted from here
    And I choose "Large" from "size"
    Then that took 4 requests
    When I set "volume" to "50%"
    Then that took fewer than 7 requests
    When I scroll to "row(28)"
    Then that took 5 requests
    When I fill "name" with "Ann"
    Then that took fewer than 4 requests
    When I fill "name" with "Bo"
    Then that took 4 requests
    When I type "b" into "name"
    Then that took 3 requests
    And "name" has the value "Bob"
    And that took 2 requests

  Scenario: A reset, with nothing to put back
    Then that took 2 requests
