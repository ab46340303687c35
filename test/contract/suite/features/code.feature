Feature: Pages, elements and assertions in code
  These use the screens of the other topics.

  Scenario: Elements act and are read
    Then code taps, fills, types, scrolls and reads

  Scenario: Pages are opened, confirmed and asked
    Then code opens and confirms pages

  Scenario: Page classes and YAML methods are called alike
    Then code calls the methods of a page

  Scenario: Assertions wait
    Then each assertion holds, and so does its opposite elsewhere

  @fails
  Scenario: An assertion of visibility fails
    Fails with: matches.third did not appear
    Given I open the "matches" page
    Then code expects the third button to be visible

  @fails
  Scenario: An assertion of a text fails with its own message
    Fails with: the stock: text.stock did not cease to have the text
    Given I open the "text" page
    Then code expects the stock not to be "11 items"

  @fails
  Scenario: An assertion of a disabled element fails
    Fails with: taps.add did not become disabled
    Given I open the "taps" page
    Then code expects the button not to be enabled

  @fails
  Scenario: An assertion that a page has gone fails
    Fails with: buttons.add was still visible
    Given I open the "taps" page
    Then code expects the page to have gone

  @fails
  Scenario: An assertion that does not look at the screen is refused
    Fails with: That assertion does not look at the screen
    Then code expects a button to exist

  @fails
  Scenario: A forgotten await
    Fails with: The step did not wait for taps.add.tap\(\)
    Given I open the "taps" page
    When code taps without waiting
