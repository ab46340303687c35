Feature: Stale elements

  Background:
    Given I open the "stale" page

  @ios
  Scenario: An element that is replaced between find and tap is found again, and tapped once
    Given the phone has the fault {"match": "/click", "delay": 1100, "times": 1}
    When I tap "restless"
    Then the phone was asked for more than one click
    And the phone took 1 tap
    And "count" has the text "Taps: 1"

  @fails
  Scenario: A container that keeps being replaced proves no absence
    Fails with: stale.inner was still visible
    Given the phone has the fault {"match": "/source|/elements", "delay": 1100, "times": 1}
    Then I do not see "inner"
