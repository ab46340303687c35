@android
Feature: What can befall a web view

  Background:
    Given I open the "hybrid" page

  Scenario: A native pop-up is dismissed from inside the web view, and a hidden web view shows nothing
    When I switch to the web view
    And the phone shows a pop-up
    And I tap "hide"
    Then I do not see "heading"
    And I do not see the text "Hybrid"
    And I do not see "rating.title"

  Scenario: A lost locator is mended from the page
    When I see "shop"
    And I tap "moved"

  Scenario: A crash is no absence
    When I see "shop"
    And the app crashes
    Then I do not see "heading"

  Scenario: A dead chromedriver is no absence
    When I see "shop"
    And chromedriver dies
    Then I do not see "claim"
