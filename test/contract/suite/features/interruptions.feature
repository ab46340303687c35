Feature: Interruptions

  Background:
    Given I open the "interruptions" page

  Scenario: An interruption is dismissed, and the tap is not lost
    When I tap "offerOnce"
    And I tap "proceed"
    Then "progress" has the text "Done: 1, put off: 1"

  Scenario: A step that names the interruption finds it there
    When I tap "offerOnce"
    Then I see "offer.later"
    When I tap "offer.later"
    Then "progress" has the text "Done: 0, put off: 1"

  Scenario: So does a step that taps its text
    When I tap "offerOnce"
    And I tap the text "Later"
    Then "progress" has the text "Done: 0, put off: 1"

  @fails
  Scenario: An interruption that keeps coming back
    Fails with: The "offer" page is in the way again, after being dismissed 3 times
    When I tap "offerAlways"
    And I tap "proceed"
