Feature: The keyboard

  Background:
    Given I open the "keyboard" page

  Scenario: A button under the keyboard is tapped once the keyboard is away
    When I type "milk" into "note"
    Then the keyboard is up
    When I tap "send"
    Then the app's "hit" is "Send"
    And the app's "note" is "milk"

  Scenario: A field under the keyboard is typed into
    When I type "milk" into "note"
    And I type "eggs" into "low"
    Then the app's "low" is "eggs"
    And the app's "note" is "milk"

  Scenario: The keyboard is put away without its Go key
    When I type "milk" into "query"
    And I tap "send"
    Then the app's "hit" is "Send"

  Scenario: A list is scrolled beside a keyboard with a Go key, which is not pressed
    When I type "milk" into "query"
    And I scroll to "option(12)"
    Then the app's "hit" is ""
    When I tap "option(12)"
    Then the app's "hit" is "Option 12"
    And "query" has the value "milk"

  @ios @fails
  Scenario: A keyboard that only its Go key would close stays, and is named
    Fails with: keyboard.send is there, but was still hidden
    Fails with: covered by the keyboard, which can be closed only by pressing one of its keys
    When I open "test://sticky"
    And I type "milk" into "query"
    And I tap "send"

  Scenario: Hiding the keyboard sends no key
    When I type "milk" into "query"
    And I hide the keyboard
    Then the app's "hit" is ""
    And "query" has the value "milk"

  @fails
  Scenario: A hint is not the text of an empty field
    Fails with: Expected: "Note"\nSeen: +""
    Then "note" has the text "Note"
