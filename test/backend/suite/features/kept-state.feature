Feature: I have done

  Scenario Outline: <name> is signed in, for the <time> time
    Given I have done "shop.sign in" with "<name>"
    Then I see the text "Signed in as <name>"

    Examples:
      | name | time   |
      | Kim  | first  |
      | Lee  | first  |
      | Kim  | second |

  Scenario Outline: A guest, in <way>
    Given <step>
    Then I see the text "Signed in as Guest"

    Examples:
      | way    | step                        |
      | a step | I have done "shop.enter"    |
      | code   | the code has done the entry |
