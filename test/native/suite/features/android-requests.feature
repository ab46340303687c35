@android @counted
Feature: What each kind of step asks of Appium on Android
  The suite has two interruptions, which are looked out for all along.

  Scenario: While nothing is in the way
    When I reset the app
    Then that sent clearApp, startActivity
    When I open the "counted" page
    Then that sent deepLink, find
    When I tap "low"
    Then that sent find, elementClick
    When I fill "memo" with "a"
    Then that sent find, replaceElementValue
    When I tap the text "Low"
    Then that sent find, elementClick
    And "title" has the text "Presses: 2"
    Then that sent find
    And I see the text "Agree"
    Then that sent find
    And I do not see "hush"
    Then that sent find, find
    When I check "agree"
    Then that sent find, elementClick, find
    When I double tap "low"
    Then that sent find, doubleClickGesture
    When I type "b" into "memo"
    Then that sent find, elementClick, performActions

  Scenario: The keyboard is asked about only once a field has had the focus
    Given I open the "counted" page
    When I tap "memo"
    And I tap "low"
    And I tap "low"
    Then that sent find, hideKeyboard, elementClick
    And "title" has the text "Presses: 2"

  Scenario: An interruption over a button is still noticed
    Given I open the "counted" page
    When I tap "invite"
    And I tap "low"
    Then "title" has the text "Presses: 1"

  Scenario: A check's find serves the step after it too
    Given I open the "counted" page
    And "title" has the text "Presses: 0"
    When I tap "low"
    Then "title" has the text "Presses: 1"
    And I see "agree"
    And "memo" has the value ""
    When I tap "low"
    Then "title" has the text "Presses: 2"
    And I see "agree"
    And the scenario has sent fewer than 8 finds

  Scenario: An interruption is noticed by a find that is shared
    Given I open the "counted" page
    When I tap "invite"
    And I see "title"
    And I tap "low"
    Then "title" has the text "Presses: 1"

  Scenario: Only the last action before a toast check looks for an old toast
    Given I open the "mishaps" page
    When I tap "idle"
    And I see "toast"
    And I tap "idle"
    And I tap "toast"
    Then I see the toast "Stored"
    And the page source was read once before the last tap
