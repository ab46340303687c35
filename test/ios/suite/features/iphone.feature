Feature: What is different on an iPhone

  Background:
    Given I open the "main" page

  Scenario: Back takes the navigation bar's back button, and never another
    When I tap "onward"
    And I go back
    Then the last tap was on "Main"
    When I tap "add"
    And I tap "onward"
    And I go back
    Then I am on the "main" page
    And the last tap was on "On"

  Scenario: Nowhere to go back to
    Fails with: nowhere to go back to
    When I tap "onward"
    And I tap "alone"
    And I go back

  Scenario: A keyboard that only submits
    Fails with: can be closed only by pressing one of its keys
    When I open "test://alone"
    And I tap "search"
    And I hide the keyboard

  Scenario: A key with no field to take it
    Fails with: No field has the focus
    When I press the key "Enter"

  Scenario: A key in a button
    Fails with: only a text field takes keys
    When I press the key "Enter" in "add"

  Scenario: A banner is caught although the app never comes to rest
    When I tap "save"
    Then I see the toast "Saved"

  Scenario: A prompt is answered by its words, and an interruption that is watched for is noticed
    Given the system asks with the buttons "Allow Once, Allow While Using App, Don’t Allow"
    When I accept the alert
    Then the last tap was on "Allow While Using App"
    Given the system asks with the buttons "Allow Once, Allow While Using App, Don’t Allow"
    When I dismiss the alert
    Then the last tap was on "Don’t Allow"
    Given the system asks with the buttons "Later, Rate"
    Then I do not see "ghost"
    And the last tap was on "Later"
    And I do not see "ownGhost"

  Scenario: A slider in its own units
    When I set "volume" to "7"
    Then "summary" contains the text "volume=7"

  Scenario: A slider that stops elsewhere
    Fails with: The slider stopped at "0%", and not at 30%
    When I set "coarse" to "0.3"

  Scenario: A number beyond a slider's end
    Fails with: The slider goes from 0 to 10
    When I set "volume" to "11"

  Scenario: Scrolling one way only
    When I scroll down to "row(20)"
    And I scroll up to "row(1)"

  Scenario: Data that cannot be cleared
    Fails with: can clear an app's data only on a simulator
    When I reset the app

  Scenario: An app that cannot be removed
    Fails with: did not remove the app com.apple.Preferences
    When I remove the app "com.apple.Preferences"

  Scenario: An app that is not installed is not closed
    Fails with: com.example.missing is not installed
    When I close the app "com.example.missing"

  Scenario: An app that is not in front is not sent to the background
    Fails with: is in the background, not in the foreground
    When I go to the home screen
    And I send the app to the background for 100ms

  Scenario: The home screen does not turn
    Fails with: did not turn to landscape
    When I go to the home screen
    And I rotate the device to landscape

  Scenario: A file that is not there
    Fails with: missing.txt
    When I pull the file "missing.txt"

  Scenario: All that is changed here is put back, though the phone is left locked
    When I lock the device
    And I unlock the device
    And I install the app "apps/extra.ipa"
    And I push the file "files/note.txt" to "inbox/note.txt"
    Then the file "@com.example.test:documents/inbox/note.txt" contains the text "Pushed by the test"
    When I push the file "files/note.txt" to "/Downloads/note.txt"
    And I set the clipboard to "Copied"
    And I set the location to "1.5, 2.5"
    And I tap "camera"
    And I accept the alert
    And I set the locale to "zh-CN"
    And I close the app
    And I open the "main" page
    Then "summary" contains the text "zh-CN"
    When I rotate the device to landscape
    And I open the notifications
    And I lock the device

  @file
  Scenario: A reset installs the app anew, and its file holds its strings
    When I tap "add"
    And I restart the app
    And I open the "main" page
    Then "summary" contains the text "kept=1"
    When I reset the app
    And I open the "main" page
    Then "summary" contains the text "kept=0"
    When I remember the app string "greeting" as "word"
    And I fill "name" with "${word}"
    Then "name" has the value "Hello"
    When I remove the app "com.example.test"

  @file
  Scenario: An app that was removed is there again
    Then I see "add"
