@android @ios @web
Feature: A scenario without code
  Every step here is built in, and "settings.rename" is a method in locators/settings.yaml.

  Scenario: A guest picks a display name
    Given I am on the "start" page
    When I tap "start.logIn"
    And I tap "choice.guest"
    Then I am on the "home" page
    When I open the "settings" page
    And I do "settings.rename" with "Polyglot"
    And I open the "home" page
    Then "home.greeting" has the text "Welcome, Polyglot"
