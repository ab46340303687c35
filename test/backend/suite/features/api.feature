@api
Feature: API steps

  Scenario: Data is seeded, checked, remembered and cleaned up
    Given I send POST "orders" with:
      | customer    | ${data.users.ann.name} |
      | age         | ${data.users.ann.age}  |
      | zip         | ${data.users.ann.zip}  |
      | items.0.sku | tea                    |
      | shop        | ${profile.shop.name}   |
    And the response has the status 201
    And the response has:
      """
      { "customer": "Ann \"A\" O'Neil", "age": 31, "zip": "01234", "items": [{ "sku": "tea" }], "shop": "Tea house" }
      """
    And I remember "id" of the response as "order"
    And afterwards I send DELETE "orders?id=${order}"
    And afterwards I send POST "echo?before=${order}" with:
      | order | ${order} |
    When I send PUT "echo?who=${data.users.ann.name}&b=c" with:
      """
      { "text": "By ${data.users.ann.name}", "order": ${order}, "price": "${data.prices.tea.price}" }
      """
    Then the response has:
      | query.who  | Ann "A" O'Neil    |
      | json.text  | By Ann "A" O'Neil |
      | json.order | ${order}          |
      | json.price | "2.50"            |

  Scenario: Forms, files and headers
    Given I set the request header "X-Tenant" to "North"
    When I send POST "echo" with the form:
      | a b | c&d |
    Then the response has:
      | body             | a+b=c%26d |
      | headers.x-tenant | North     |
    When I send PUT "echo" with the file "data/me.json"
    Then the response has:
      | json.name | From a file |
    When I send POST "echo" with the file "data/prices.csv" as "upload"
    Then the response contains the text "tea,2.50"
    When I send POST "echo" with the file "data/prices.csv" as "upload" and the form:
      | kind | wholesale |
    Then the response contains the text "wholesale"
    When I send GET "status?is=404"
    Then the response has:
      | error | No luck |
    And the response has the status 404

  @web
  Scenario: The browser and the runner share their cookies
    Given I send POST "login" with:
      | name | Ann |
    When I open the "shop" page
    And I tap the text "Load"
    Then I see the text "Hello Ann"
    When I do "shop.sign in" with "Bob"
    And I send GET "me"
    Then the response has:
      | name | Bob |

  @web
  Scenario: The profile's headers do not follow a redirect to another host
    When I send GET "away"
    Then the code finds no key in the echo of "away"

  @web @fails
  Scenario: A status that nothing checks
    Fails with: GET /api/status\?is=500 got the status 500: .*No luck
    When I send GET "status?is=500"

  @web @fails
  Scenario: Another status
    Fails with: has the status 200, and not 201
    When I send GET "me"
    Then the response has the status 201

  @web @fails
  Scenario: Another value, and a field that is missing
    Fails with: name is "Nobody", and not "Ann"
    Fails with: There is no nmae. Did you mean "name"
    When I send GET "me"
    Then the response has:
      | name | Ann |
      | nmae | Ann |
