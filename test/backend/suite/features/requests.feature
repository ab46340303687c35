Feature: Stubs and sent requests

  Background:
    Given I open the "shop" page

  Scenario: A status, a table, a doc string, a file, and no answer
    Given the server answers GET "/api/m*" with the status 503
    When I tap the text "Load"
    Then I see the text "Failed with 503"
    Given the server answers GET "/api/me" with:
      | name | ${data.users.ann.name} |
    When I tap the text "Load"
    Then I see the text "Hello ${data.users.ann.name}"
    Given the server answers GET "/api/me" with the status 418 and:
      """
      { "error": "Tea only" }
      """
    When I tap the text "Load"
    Then I see the text "Failed with 418"
    Given the server answers GET "/api/me" with the file "data/me.json"
    When I tap the text "Load"
    Then I see the text "Hello From a file"
    Given the server does not answer GET "/api/me"
    When I tap the text "Load"
    Then I see the text "Failed with 0"

  Scenario: The stubs of the last scenario are gone, and the real server may be slow
    Given the server answers GET "/api/me" after 1s
    And the server answers GET "/api/never" with the status 500
    When I tap the text "Load"
    Then I see the text "Hello Nobody"

  Scenario: What the app has sent
    Then the app sent no POST "/api/orders"
    When I fill "name" with "Ünï & co"
    And I tap the text "Order"
    Then the app sent POST "/api/orders?via=app"
    And the app sent POST "/api/orders" with:
      | sku  | tea      |
      | note | Ünï & co |
    And the app sent no POST "/api/orders?via=web"
    And I see the text "Ordered"

  Scenario: The same in code
    Then the code stubs the server, and sees what the app has sent

  @web
  Scenario: Workers, new tabs and frames of other sites get the stubs too
    Given the server answers GET "/api/me" with:
      | name | Stub |
    When I tap the text "Worker"
    Then I see the text "Worker says Stub"
    When I open "/?frame"
    And I tap "shop.inFrame"
    Then I see the text "Frame says Stub"
    When I tap the text "New tab"
    And I switch to the new tab
    Then I see the text "Hello Stub"

  @fails
  Scenario: A request that was not sent
    Fails with: did not send POST "/api/orders"
    Fails with: GET /api/me
    When I tap the text "Load"
    Then the app sent POST "/api/orders"

  @fails
  Scenario: A request with another body
    Fails with: sku is "tea", and not "coffee"
    When I tap the text "Order"
    Then the app sent POST "/api/orders" with:
      | sku | coffee |

  @fails
  Scenario: A request that was sent after all
    Fails with: The app sent POST /api/orders\?via=app
    When I tap the text "Order"
    Then the app sent no POST "/api/orders"
