Feature: Fields

  Background:
    Given I open the "fields" page

  Scenario: Filling replaces and typing adds
    When I fill "city" with "Rome"
    Then "city" has the value "Rome"
    When I type ", Italy" into "city"
    Then "city" has the value "Rome, Italy"
    When I type " 罗马" into "city"
    Then "city" has the value "Rome, Italy 罗马"
    When I fill "city" with ""
    Then "city" has the value ""

  Scenario: A hint is neither a value nor a text, and is not kept when typing
    Then "name" has the value ""
    And "name" has the text ""
    When I type "Zoë" into "name"
    Then "echo" has the text "Echo: Zoë"

  Scenario: The app gets what was written
    When I fill "name" with "Bob's 5\" phone"
    Then "echo" has exactly the text "Echo: Bob's 5\" phone"
    When I fill "name" with "C:\new\n"
    Then "echo" has exactly the text "Echo: C:\new\n"
    When I fill "name" with "你好 👋 $1 %s"
    Then "echo" has exactly the text "Echo: 你好 👋 $1 %s"

  Scenario: What a field holds is not text on the screen
    Then "city" has the value "Paris"
    And I do not see the text "Paris"

  @fails
  Scenario: A hint is not the value
    Fails with: Expected: "Your name"\nSeen: +""
    Then "name" has the value "Your name"

  @fails
  Scenario: A disabled field is not filled
    Fails with: fields.frozen is visible, but was still disabled
    When I fill "frozen" with "Loose"

  @fails
  Scenario: A secret value is not shown
    Fails with: ^(?![^]*1234)[^]*What it holds is secret
    Then "pin" has the value "0000"
