# Written from the source of ApiDemos, and not yet run on an emulator or a phone.
#   npm run bdd -- examples/real-devices/features/api-demos.feature --on emulator
@android
Feature: ApiDemos on a real Android device

  Scenario: A screen's title is changed
    Given I tap "api-demos.entry(App)"
    And I tap "api-demos.entry(Activity)"
    And I scroll to "api-demos.entry(Custom Title)"
    And I tap "api-demos.entry(Custom Title)"
    And "api-demos.leftTitle" has the text "Left is best"
    When I fill "api-demos.leftField" with "Hello"
    And I tap "api-demos.changeLeft"
    Then "api-demos.leftTitle" has the text "Hello"
