Feature: Toasts

  Background:
    Given I open the "toasts" page

  Scenario: A toast is seen
    When I tap "store"
    Then I see the toast "Draft saved"

  @fails
  Scenario: Another toast is not it
    Fails with: the toast "Draft lost" did not appear
    When I tap "store"
    Then I see the toast "Draft lost"
