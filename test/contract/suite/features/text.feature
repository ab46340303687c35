Feature: Text as a person reads it

  Background:
    Given I open the "text" page

  Scenario: Look-alike quotes, hyphens and spaces are equal
    Then "curly" has the text "It's \"Wi-Fi\""
    And "curly" contains the text "Wi-Fi"
    And I see "label(It's \"Wi-Fi\")"
    And "time" has the text "8:30 AM"
    And I see the text "8:30   AM"

  Scenario: Unicode forms are equal
    Then "decomposed" has the text "Crème"
    And I see the text "Crème"
    And "composed" has the text "Café"
    And I see "label(Café)"
    And "wide" has the text "ABC1"
    And I see "label(ABC1)"

  Scenario: A line break is a space
    Then "lines" has the text "First line Second line"
    And I see "label(First line Second line)"
    And I see the text "line Second"

  Scenario: Quotes, backslashes and the signs of patterns are text
    Then I see the text "Bob's 5\" phone"
    And I see "label(Bob's 5\" phone)"
    And "quotes" has exactly the text "Bob's 5\" phone"
    And I see the text "C:\temp\"
    And I see "part(\temp\)"
    And I see "label((a+b)*.[c]? ^$|)"
    And I do not see "label(.*)"
    And I do not see "part(B.b)"

  Scenario: Words are whole, and letter case counts
    Then I see the text "11 items"
    And I do not see the text "1 items"
    And I do not see the text "11 ITEMS"
    And I do not see "part(ITEMS)"
    And I see the text "欢迎"

  Scenario: A container has the text that can be seen inside it
    Then "summary" has the text "Total 12"

  @fails
  Scenario: An invisible difference is shown
    Fails with: Seen: +"8:30\\u\{200A\}AM"
    Fails with: differ at character 5: expected " " \(U\+0020\), seen .* \(U\+200A\)
    Then "time" has exactly the text "8:30 AM"

  @fails
  Scenario: Letter case differs
    Fails with: They differ only in letter case
    Then "stock" has the text "11 Items"

  @fails
  Scenario: A part is not the whole
    Fails with: Expected: "11"\nSeen: +"11 items"
    Then "stock" has the text "11"

  @fails
  Scenario: Hidden text is not contained
    Fails with: text.summary did not contain the text
    Then "summary" contains the text "Secret"

  @fails
  Scenario: Absent words
    Fails with: the text "12 items" did not appear
    Then I see the text "12 items"

  @fails
  Scenario: A look-alike is not absent
    Fails with: the text "Wi-Fi" was still visible
    Then I do not see the text "Wi-Fi"
