Feature: Tapping

  Background:
    Given I open the "taps" page

  Scenario: Each way to tap taps exactly once
    When I tap "add"
    Then "count" has the text "Taps: 1"
    When I click $taps.add
    Then "count" has the text "Taps: 2"
    When I tap the text "Add one"
    Then "count" has the text "Taps: 3"
    When I click the text "Add one"
    Then "count" has the text "Taps: 4"

  Scenario: A late button is waited for
    When I tap "late"
    Then "count" has the text "Taps: 1"

  Scenario: A button that is disabled at first is waited for
    When I tap "waking"
    Then "count" has the text "Taps: 1"

  Scenario: A button that slides in is hit
    When I tap "sliding"
    Then "count" has the text "Taps: 1"

  Scenario: Checks wait for what goes and for what comes
    Then I do not see "spinner"
    And I see "late"
    And I see "locked"

  @fails
  Scenario: A disabled button is not tapped
    Fails with: taps.locked is visible, but was still disabled
    Fails with: locators/taps.yaml:\d+ +locked:
    When I tap "locked"

  @fails
  Scenario: A renamed button is suggested, and not tapped
    Fails with: taps.save did not appear within
    Fails with: The closest on the screen is .*"Save changes". Try\n +save: \{ .+ \}
    When I tap "save"

  @fails
  Scenario: A part of a text is not the text
    Fails with: the text "Add" did not appear
    When I tap the text "Add"

  @fails
  Scenario: What stays is not gone
    Fails with: taps.add was still visible
    Then I do not see "add"
