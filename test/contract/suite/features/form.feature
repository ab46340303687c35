Feature: Forms
  "terms" is a checkbox, off at first, and "newsletter" a switch, on at first. "frozen" is a disabled checkbox. "size"
  is the platform's own chooser (Small, Medium, Large), and "colour" a button that opens a menu (Red, Green, Blue, and
  on a phone Pink, which does nothing). "volume" is a slider from 0 to 10 in whole steps, at 2. The summary shows what the app holds.

  Background:
    Given I open the "form" page

  Scenario: Checkboxes end up as asked, however they started
    Then "terms" is not checked
    And "newsletter" is checked
    And "terms" is enabled
    And "frozen" is disabled
    When I check "terms"
    And I check "terms"
    And I uncheck "newsletter"
    And I uncheck "newsletter"
    Then "summary" has the text "name=, terms=true, news=false, size=Small, colour=Red, volume=2"
    And "terms" is checked

  Scenario: Choosers and sliders
    When I choose "Large" from "size"
    And I choose "Blue" from "colour"
    And I set "volume" to "70%"
    Then "summary" has the text "name=, terms=false, news=true, size=Large, colour=Blue, volume=7"
    When I set "size" to "Medium"
    And I choose "Blue" from "colour"
    Then "summary" contains the text "size=Medium, colour=Blue"

  Scenario: A form from a table
    When I fill in the form:
      | terms      | yes   |
      | newsletter | no    |
      | size       | Large |
      | volume     | 100%  |
      | nickname   | Ann   |
    Then "summary" has the text "name=Ann, terms=true, news=false, size=Large, colour=Red, volume=10"

  @web
  Scenario: A file for a hidden file input
    When I upload "pictures/house.png", "pictures/green-star.png" to "photo"
    Then "uploaded" has the text "house.png, green-star.png"

  @web
  Scenario: An attribute on the web
    Then "terms" has the attribute "type" with the value "checkbox"

  @android
  Scenario: An attribute on Android
    Then "terms" has the attribute "checkable" with the value "true"

  @ios
  Scenario: An attribute on iOS
    Then "terms" has the attribute "name" with the value "terms"

  @fails
  Scenario: An option that is not there
    Fails with: Huge
    When I choose "Huge" from "size"

  @android @ios @fails
  Scenario: A dropdown that does not take the option
    Fails with: "Pink" was tapped, and it still shows "Red"
    When I choose "Pink" from "colour"

  @fails
  Scenario: A label is neither checked nor unchecked
    Fails with: cannot be checked
    Then "summary" is not checked
