Feature: Rows, labels and overlays

  Background:
    Given I open the "rows" page

  Scenario: A label inside a clickable row taps the row
    When I tap the text "Wi-Fi"
    Then the app's "hit" is "Wi-Fi"
    When I tap the text "Free"
    Then the app's "hit" is "Plan"
    And the phone took 2 taps

  Scenario: A row has the text of its labels
    Then "wifi" has the text "Wi-Fi"
    And "plan" has the text "Plan Free"

  Scenario: Labels with line breaks
    When I tap the text "Buy now and save"
    Then the app's "hit" is "Buy"
    When I tap "inbox"
    Then the app's "hit" is "Inbox"

  Scenario: An overlay is waited out
    When I tap "briefly"
    Then the app's "hit" is "Briefly"
    And the phone took 1 tap

  @fails
  Scenario: An overlay that stays is named
    Fails with: rows.under is visible, but after .* it is covered by (another view|the FrameLayout)
    When I tap "under"
