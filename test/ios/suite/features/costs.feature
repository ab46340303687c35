Feature: Requests to Appium for each kind of step
  The suite has an interruption, "rating", which is watched for all the while.

  Scenario: Each kind of step
    Given requests are counted from here
    When I open the "main" page
    Then that took 2 requests
    And I see "add"
    And that took 1 request
    When I tap "add"
    Then that took 2 requests
    And "summary" contains the text "taps=1"
    And that took 1 request
    And I do not see "ghost"
    And that took 2 requests
    And I do not see the text "Ghost"
    And that took 2 requests
    When I double tap "add"
    Then that took 2 requests
    When I check "terms"
    Then that took 3 requests
    And "terms" is checked
    And that took 1 request
    When I choose "Large" from "size"
    Then that took 3 requests
    When I set "volume" to "50%"
    Then that took 4 requests
    When I swipe down
    And requests are counted from here
    And I swipe down
    Then that took 1 request
    When I scroll to "row(28)"
    Then that took 3 requests
    When I fill "name" with "Ann"
    Then that took 2 requests
    When I fill "name" with "Bo"
    Then that took 3 requests
    When I type "b" into "name"
    Then that took 2 requests

  Scenario: A check's find serves the step after it too
    Given I open the "main" page
    And requests are counted from here
    And I see "add"
    When I tap "add"
    Then "summary" contains the text "taps=1"
    And I see "name"
    When I tap "add"
    Then "summary" contains the text "taps=2"
    And I see "add"
    And that took fewer than 9 requests

  Scenario: A reset, with nothing to put back
    Then that took 2 requests
