Feature: Going to pages

  Background:
    Given I open the "navigation" page

  Scenario: A tap leads to another page
    When I tap "onward"
    Then I am on the "arrival" page
    And I do not see "navigation.onward"

  @web
  Scenario: A path is opened
    When I open "/arrival.html"
    Then I am on the "arrival" page

  @android @ios
  Scenario: A deep link is opened
    When I open "test://arrival"
    Then I am on the "arrival" page

  @fails
  Scenario: The wrong page is named
    Fails with: taps.add did not appear
    Fails with: The "navigation" page is showing, not "taps"
    When I tap "taps.add"

  @fails
  Scenario: A page that is not showing is not confirmed
    Fails with: unreached.title did not appear
    Fails with: The "navigation" page is showing, not "unreached"
    Then I am on the "unreached" page
