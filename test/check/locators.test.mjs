// What `check` says about labels, held text, neighbours and the tables of rows.
import { test } from 'node:test'
import { findsWhatIsMarked } from '../harness/findings.mjs'

const feature = (steps) => `@web\nFeature: F\n  Scenario: S\n${steps}`

test('a locator has one strategy, and at most one text beside it', () =>
  findsWhatIsMarked({
    'locators/a.yaml': `elements:
  both: { role: row, text: A, contains: B }  # error: has "text" and "contains"
  two: { label: A, id: b }  # error: has "label" and "id"
  picture: { ocr: A, text: B }  # error: has "ocr" and "text"`,
    'features/a.feature': feature('    Then I see the text "A"'),
  }))

test('a neighbour names an element in the same frame, and counts as a use of it', () =>
  findsWhatIsMarked({
    'locators/a.yaml': `elements:
  total: { id: total }
  sum: { web: { role: textbox, rightOf: total } }
  lost: { web: { role: textbox, below: totl } }  # error: Did you mean "total"
  self: { web: { role: textbox, above: self } }  # error: lies beside itself
  framed: { web: { id: x, frame: sum, leftOf: total } }  # error: not in the same frame`,
    'features/a.feature': feature(['sum', 'lost', 'self', 'framed'].map((name) => `    * I see "${name}"`).join('\n')),
  }))

test('a table of rows needs headings, and words are told from a name with a dot', () =>
  findsWhatIsMarked({
    'locators/a.yaml': 'elements:\n  orders: { id: orders }',
    'features/a.feature': feature(`    Then "orders" has the rows:  # error: needs a table
    And "orders" contains the rows:  # error: only its headings
      | Name |
    And "orders" has the rows:  # error: the heading "Name" twice
      | Name | Name |
    And I see "Email invalid."  # error: write: the text "Email invalid."
    And I see "b.orders"  # error: There is no page "b"`),
  }))
