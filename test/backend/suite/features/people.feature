@people
Feature: Several people

  Scenario: Each has a state and stubs of their own, and remembered values are shared
    Given "Bob" joins on "web"
    And I open the "shop" page
    And I fill "topic" with "${unique}"
    And I do "shop.sign in" with "Ann"
    And I remember "Good day" as "greeting"
    When I act as "Bob"
    And I open the "shop" page
    Then I do not see the text "Signed in"
    When I fill "topic" with "${unique}"
    And I do "shop.post" with "${greeting}"
    And I act as myself
    And I fill "topic" with "${unique}"
    Then I see the text "Good day"
    When as "Bob", the server answers GET "/api/me" with:
      | name | Only Bob |
    And as "Bob", the code taps these:
      | Load |
    And I tap the text "Load"
    Then as "Bob", I see the text "Hello Only Bob"
    And I see the text "Hello"
    And I do not see the text "Only Bob"
    And the code finds "Bob" on the shop page

  @several
  Scenario: A second session on the same profile
    Given "Bob" joins
    And I do "shop.sign in" with "Ann"
    When as "Bob", I do "shop.sign in" with "Bob"
    Then I see the text "Signed in as Ann"
    And as "Bob", I see the text "Signed in as Bob"

  @web @fails
  Scenario: A failure says whose step it was
    Fails with: The step was Bob's, on (web|webdriver|firefox)
    Given "Bob" joins
    And I do "shop.sign in" with "Ann"
    And as "Bob", I open the "shop" page
    Then as "Bob", I see the text "Signed in as Ann"
