Feature: Other ways to touch an element
  "felt" names what the pad or the bin last felt. The tip shows while the mouse is over the pad. Enter in the query
  copies it to "entered".

  Background:
    Given I open the "touches" page

  Scenario: Double taps and long presses
    When I double tap "pad"
    Then "felt" has the text "Double taps: 1"
    When I long press "pad"
    Then "felt" has the text "Long presses: 1"
    When I double click "pad"
    Then "felt" has the text "Double taps: 2"
    When I long press "pad" for 1.2s
    Then "felt" has the text "Long presses: 2"

  Scenario: Keys, the focus and clearing
    Then "query" does not have the focus
    When I type "figs" into "query"
    Then "query" has the focus
    When I press the key "Backspace"
    Then "query" has the value "fig"
    When I press the key "Enter" in "query"
    Then "entered" has the text "Entered: fig"
    When I clear "query"
    Then "query" has the value ""

  Scenario: Dragging one element onto another
    When I drag "card" onto "bin"
    Then "felt" has the text "Dropped: card"

  @android @web
  Scenario: What is found in pixels takes gestures too
    When I double tap "padInPixels"
    Then "felt" has the text "Double taps: 1"
    When I long press "padInPixels"
    Then "felt" has the text "Long presses: 1"
    When I drag "cardInPixels" onto "bin"
    Then "felt" has the text "Dropped: card"
    When I open the "gestures" page
    And I swipe right on "tileInPixels"
    Then "sensed" has the text "Tile: swipe right"

  @web @dirty
  Scenario: Hovering
    Then I do not see "tip"
    When I hover over "pad"
    Then I see "tip"

  @fails
  Scenario: A field that lacks the focus
    Fails with: touches.query did not have the focus
    Then "query" has the focus

  @fails
  Scenario: A button takes no text
    Fails with: (no|not a) text field
    When I fill "pad" with "a"
