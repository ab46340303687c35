@dirty
Feature: Nothing leaks between scenarios

  Background:
    Given I open the "reset" page

  Scenario: One scenario leaves data behind
    Then "kept" has the text "Stored: 0, in memory: 0"
    When I tap "keep"
    And I open the "reset" page
    Then "kept" has the text "Stored: 1, in memory: 1"

  Scenario: Another does not find it
    Then "kept" has the text "Stored: 0, in memory: 0"
    When I tap "keep"
    Then "kept" has the text "Stored: 1, in memory: 1"
