Feature: Alerts
  "ask" asks "Delete it?" after 200 ms, and "prompt" asks "Your name?". On a phone "camera" brings up the system's
  prompt for that permission.

  Background:
    Given I open the "alerts" page

  Scenario: Accepting, dismissing and answering
    When I tap "ask"
    Then I see the alert "Delete it?"
    When I accept the alert
    Then "answer" has the text "Answer: yes"
    And I do not see an alert
    When I tap "ask"
    And I dismiss the alert
    Then "answer" has the text "Answer: no"
    When I tap "prompt"
    And I answer the alert with "Ann"
    Then "answer" has the text "Answer: Ann"

  @android @ios
  Scenario: A prompt for a permission
    When I tap "camera"
    And I accept the alert
    Then "answer" has the text "Answer: allowed"

  @android @ios
  Scenario: A scenario that looks at an alert may say what is not on it
    When I tap "ask"
    Then I see the text "Delete it?"
    And I do not see the text "Your name?"

  @fails @dirty
  Scenario: What lies under an alert is not absent
    Fails with: covers the (app|page): "Delete it
    When I tap "ask"
    And I see the alert "Delete it?"
    Then I do not see "answer"

  @fails @android @ios
  Scenario: Nor after a look at the alert's own words
    Fails with: covers the app: "Delete it
    When I tap "ask"
    And I see the text "Delete it?"
    Then I do not see "answer"

  @fails @android @ios
  Scenario: A switch that an alert hides has not been checked
    Fails with: did not become checked
    Fails with: covers the app: "Really
    When I check "guarded"

  @fails @android @ios
  Scenario: Nor is what lies under the lock screen
    Fails with: The device is locked
    When I lock the device
    Then I see 0 of "answer"

  @fails
  Scenario: No alert comes
    Fails with: No alert appeared
    When I accept the alert
