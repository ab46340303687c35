Feature: Hostile text in the holes of a selector

  Background:
    Given I open the "holes" page

  Scenario: By text
    Then each button is tapped through "text"

  Scenario: In XPath
    Then each button is tapped through "xpath"

  @android
  Scenario: In a UiSelector
    Then each button is tapped through "uiautomator"
    And each button is tapped through "uiautomatorPattern"

  @ios
  Scenario: In a predicate
    Then each button is tapped through "predicate"
    And each button is tapped through "predicatePattern"

  @ios
  Scenario: In a class chain
    Then each button is tapped through "classChain"
