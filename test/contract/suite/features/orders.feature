Feature: Labels, neighbours and tables

  Background:
    Given I open the "orders" page

  Scenario: A field by its label, and one by its neighbour
    When I fill "note" with "Urgent"
    Then "note" has the value "Urgent"
    And "sum" has the value "55"

  Scenario: The button in the row that holds a name
    When I tap "edit(Bob)"
    Then "said" has the text "Editing Bob"

  Scenario: A context menu
    When I right click "row(Ann)"
    Then "said" has the text "Menu of Ann"

  Scenario: The rows of a table
    Then "orders" has the rows:
      | Total | Customer |
      | 30    | Ann      |
      | 25    | Bob      |
    And "orders" contains the rows:
      | Customer |
      | Bob      |

  Scenario: Tables and context menus in code
    Then code reads a table

  @fails
  Scenario: A row that is not there
    Fails with: none holds the text "Bo"
    Fails with: For a part, write "contains"
    When I tap "edit(Bo)"

  @fails
  Scenario: Rows in another order
    Fails with: orders.orders did not have those rows
    Fails with: 1 ✗ "Bob" +"Ann"
    Then "orders" has the rows:
      | Customer |
      | Bob      |
      | Ann      |

  @fails
  Scenario: Cells of different rows
    Fails with: It lacks "Bob \| 30"
    Then "orders" contains the rows:
      | Customer | Total |
      | Bob      | 30    |
