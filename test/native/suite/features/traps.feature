Feature: What a driver reports as a success

  Scenario: A small button is tapped only once it has stopped
    Given I open the "traps" page
    When I tap "darting"
    Then the app's "hit" is "Darting"
    And the phone took 1 tap

  Scenario: A button that is half covered is tapped where it is free
    Given I open the "traps" page
    When I tap "half"
    Then the app's "hit" is "Half"

  Scenario: A long list is scrolled to its end, and read as a table
    Given I open the "ledger" page
    When I scroll to "entry(Entry 40)"
    And I tap "entry(Entry 40)"
    Then the app's "hit" is "Entry 40"
    And "entries" contains the rows:
      | Name     | Sum |
      | Entry 2  | 20  |
      | Entry 23 | 230 |

  @ios
  Scenario: The same toast comes twice
    Given I open the "traps" page
    When I tap "flash"
    Then I see the toast "Done"
    When I tap "flash"
    Then I see the toast "Done"

  @ios @fails
  Scenario: An earlier toast that still shows is not new
    Fails with: the toast "Kept" did not appear
    Given I open the "traps" page
    When I tap "store"
    And I tap "nothing"
    Then I see the toast "Kept"

  @ios
  Scenario: A banner is waited out
    Given I open the "traps" page
    When I tap "announce"
    Then I do not see the text "Gone"
    And I tap "half"

  @ios @fails
  Scenario: A link that the app does not know
    Fails with: its screen stayed as it was
    Given I open the "traps" page
    When I open "test://nowhere"

  Scenario: A link to the screen that is showing
    When I open "test://sticky"
    And I open "test://sticky"
    And I open "test://traps"
    And I open "test://traps"

  @android @fails
  Scenario: Going back from the first screen
    Fails with: nowhere to go back to
    When I go back

  @android @fails
  Scenario: The shade proves no absence
    Fails with: The notification shade covers the app
    Given I open the "traps" page
    When I open the notifications
    Then I do not see "store"

  @android @fails
  Scenario: A long list of options is cut short
    Fails with: has no option "Narnia". It has "Country 1", .*"Country 12" and \d+ more
    Given I open the "traps" page
    When I choose "Narnia" from "country"

  @android @served
  Scenario: A profile's server is reached from the phone
    Then the phone has one port reversed, and no animations
