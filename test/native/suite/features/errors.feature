Feature: An error is never an absence

  Background:
    Given I open the "errors" page

  Scenario: What is absent is absent
    Then I do not see "gone"

  @fails
  Scenario: A crashed app
    Fails with: The app com.example.test is not running: it has crashed
    When I tap "crash"
    Then I do not see "here"

  @fails
  Scenario: A crashed app is named when something is missed
    Fails with: errors.here did not appear
    Fails with: it has crashed
    When I tap "crash"
    Then I see "here"

  @fails
  Scenario: A selector that the phone refuses
    Fails with: errors.badPattern: The phone refused the selector
    Then I do not see "badPattern"

  @ios @fails
  Scenario: A class chain that the phone refuses
    Fails with: errors.badChain: The phone refused the selector
    Then I do not see "badChain"

  @ios @fails
  Scenario: A find that is lost on its way, which the driver reports as no match
    Fails with: errors.here was still visible
    Given the phone has the fault {"match": "/elements", "drop": "before"}
    Then I do not see "here"

  @ios @fails
  Scenario: The same by XPath
    Fails with: errors.hereByXpath was still visible
    Given the phone has the fault {"match": "/elements", "drop": "before"}
    Then I do not see "hereByXpath"

  @ios @fails
  Scenario: The same by class chain
    Fails with: errors.hereByChain was still visible
    Given the phone has the fault {"match": "/elements", "drop": "before"}
    Then I do not see "hereByChain"

  @lost
  Scenario: The connection drops after a tap took effect
    Given at the first attempt the phone has the fault {"match": "/click", "drop": "after"}
    When I tap "pay"
