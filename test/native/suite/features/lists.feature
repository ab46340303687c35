Feature: Lists

  Background:
    Given I open the "lists" page

  Scenario: To the end of a list, and back up to its start
    When I scroll to "item(20)"
    And I tap "item(20)"
    Then the app's "hit" is "Item 20"
    When I scroll to "item(1)"
    And I tap "item(1)"
    Then the app's "hit" is "Item 1"
    And the phone took 2 taps

  Scenario: Along a flat list, and back
    When I scroll to "chip(10)"
    And I tap "chip(10)"
    Then the app's "hit" is "Chip 10"
    When I scroll to "chip(1)"
    And I tap "chip(1)"
    Then the app's "hit" is "Chip 1"
    And the phone took 2 taps

  Scenario: Along a horizontal list that is tall
    When I scroll to "card(9)"
    And I tap "card(9)"
    Then the app's "hit" is "Card 9"

  Scenario: With no container, each list is searched
    When I scroll to "anywhere(Item 15)"
    And I scroll to "anywhere(Chip 8)"
    And I tap "anywhere(Chip 8)"
    Then the app's "hit" is "Chip 8"
    And the phone took 1 tap

  @fails
  Scenario: The search ends with the list
    Fails with: lists.item\(21\) did not appear
    When I scroll to "item(21)"

  @ios @fails
  Scenario: A row that is out of view is not tapped
    Fails with: out of view, so scroll to it first
    When I tap "chip(9)"
