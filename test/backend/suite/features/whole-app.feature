Feature: The app as a whole

  Background:
    Given I open the "shop" page

  @web
  Scenario: The clock is set, and moved
    Given the time is "2031-02-03 10:00Z"
    When I reload the page
    And I tap the text "Now"
    Then I see the text "2031-02-03 at 10:00"
    When I tap the text "Timer"
    And the clock moves on by 59m
    Then I do not see the text "Time is up"
    When the clock moves on by 2m
    Then I see the text "Time is up"

  @web
  Scenario: The clock is the real one again, and a file is downloaded
    When I tap the text "Now"
    Then I see the text "at"
    And I do not see the text "2031"
    When I tap the text "Export"
    Then the file "orders*.csv" is downloaded
    And the download "orders*.csv" contains the text "Bob,25"
    And the page has had no errors

  @web
  Scenario: The same in code
    Then the code sets the clock, gets a download and hears an error

  @dark
  Scenario: Dark mode
    Then I do not see the text "It is dark"
    When I turn on dark mode
    Then I see the text "It is dark"
    When the code turns dark mode off
    Then I do not see the text "It is dark"
    And I turn on dark mode

  @dark
  Scenario: Dark mode is off again
    Then I do not see the text "It is dark"

  Scenario: Accessibility
    Then the screen is accessible except for "html-has-lang", "landmark-one-main", "page-has-heading-one", "region", "control-name", "target-size"
    And the code finds violations
    When I open the "plain" page
    Then the screen is accessible

  @fails
  Scenario: Violations are listed with their elements
    Fails on web with: html-has-lang: .*\n  html
    Fails on android with: control-name: .*\n  .*tiny
    Fails on ios with: target-size
    Then the screen is accessible

  @web @fails
  Scenario: The last scenario's download does not count
    Fails with: The file "orders\*.csv" was not downloaded
    Then the file "orders*.csv" is downloaded

  @web @fails
  Scenario: A download with other words
    Fails with: did not contain that
    When I tap the text "Export"
    Then the download "orders*.csv" contains the text "Ann"

  @web @fails
  Scenario: An uncaught error, also on a page that has gone
    Fails with: The page has had an uncaught error:\n  .*boom
    When I tap the text "Break"
    And I tap the text "Load"
    And I see the text "Hello"
    And I reload the page
    Then the page has had no errors
