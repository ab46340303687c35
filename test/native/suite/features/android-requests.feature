@android @counted
Feature: What each kind of step asks of Appium on Android
  The suite has two interruptions, which are looked out for all along.

  Scenario: While nothing is in the way
    When I reset the app
    Then that sent clearApp, startActivity
    When I open the "counted" page
    Then that sent deepLink, source
    When I tap "low"
    Then that sent source, clickGesture
    When I fill "memo" with "a"
    Then that sent source, find, replaceElementValue
    When I tap the text "Low"
    Then that sent source, clickGesture
    And "title" has the text "Presses: 2"
    Then that sent source
    And I do not see "hush"
    Then that sent source
    When I check "agree"
    Then that sent source, clickGesture, source
    When I double tap "low"
    Then that sent source, doubleClickGesture
    When I type "b" into "memo"
    Then that sent source, clickGesture, source, performActions

  Scenario: The keyboard is asked about only once a field has had the focus
    Given I open the "counted" page
    When I tap "memo"
    And I tap "low"
    And I tap "low"
    Then that sent source, hideKeyboard, clickGesture
    And "title" has the text "Presses: 2"

  Scenario: An action passes at most five of the server's waits for an idle app, and a check one
    Given I open the "lists" page
    And the screen never goes idle
    When I tap the text "Item 2"
    Then the server would have waited at most 3 times
    And I see the text "Item"
    Then the server would have waited at most 3 times
    And I see the text "Chip"
    Then the server would have waited at most 1 time
    When I open the "counted" page
    And I fill "memo" with "a"
    Then the server would have waited at most 5 times
    And "memo" has the value "a"
    Then the server would have waited at most 1 time
    When I check "agree"
    Then the server would have waited at most 3 times

  Scenario: An interruption over a button is still noticed
    Given I open the "counted" page
    When I tap "invite"
    And I tap "low"
    Then "title" has the text "Presses: 1"

  Scenario: An interruption is noticed in a tree that two steps share
    Given I open the "counted" page
    When I tap "invite"
    And I see "title"
    And I tap "low"
    Then "title" has the text "Presses: 1"
