# Written from a page source of the Settings app in English, and not yet run on a simulator.
#   npm run bdd -- examples/real-devices/features/ios-settings.feature --on simulator
@ios
Feature: Settings on a real iOS simulator

  Scenario: A section of the settings opens
    Given I see "ios-settings.heading(Settings)"
    When I scroll to "ios-settings.section(General)"
    And I tap "ios-settings.section(General)"
    Then I see "ios-settings.heading(General)"
