Feature: Page sources in the shapes of Compose, Flutter and SwiftUI

  @android
  Scenario: A Compose button has its role on a sibling
    Given the phone shows compose-form.xml
    When I tap "shapes.button(Keep)"
    Then the phone took one tap, inside 60,940 and 400,1070

  @android @fails
  Scenario: It is not absent
    Fails with: was still visible
    Given the phone shows compose-form.xml
    Then I do not see "shapes.button(Keep)"

  @android
  Scenario: A Compose field holds its label
    Given the phone shows compose-form.xml
    When I fill "textbox(Title)" with "One"
    Then "field" has the value "One"
    When I fill "labelled(Title)" with "Two"
    Then "field" has the value "Two"
    When I fill "worded(Title)" with "Three"
    Then "field" has the value "Three"
    And "labelled(Folder)" has the value "Work"

  @android
  Scenario: A Compose checkbox is named by the text beside it
    Given the phone shows compose-form.xml
    Then "checkbox(Pin to top)" is not checked
    When I check "worded(Pin to top)"
    Then the phone took one tap, inside 60,740 and 190,870
    And "share" is disabled

  @android @fails
  Scenario: An icon is disabled with its button
    Fails with: still disabled
    Given the phone shows compose-form.xml
    Then "share" is enabled

  @android @fails
  Scenario: A disabled icon is not tapped
    Fails with: still disabled
    Given the phone shows compose-form.xml
    When I tap "share"

  @android
  Scenario: An icon's description is no text
    Given the phone shows compose-form.xml
    Then I do not see the text "Share"
    And I do not see an alert

  @android
  Scenario: A Compose dialog is an alert
    Given the phone shows compose-dialog.xml
    Then I see the alert "Discard note?"
    When I dismiss the alert
    Then the phone took one tap, inside 400,1270 and 650,1400

  @android @fails
  Scenario: A Compose dialog is not no alert
    Fails with: The alert did not go
    Given the phone shows compose-dialog.xml
    Then I do not see an alert

  @android @fails
  Scenario: The screen behind a Compose dialog proves no absence
    Fails with: An alert covers the app: "Discard note
    Given the phone shows compose-dialog.xml
    Then I do not see the text "New note"

  @android
  Scenario: A Flutter dialog is an alert
    Given the phone shows flutter-dialog.xml
    Then I see the alert "Empty the bin?"
    When I dismiss the alert
    Then the phone took one tap, inside 300,1220 and 560,1340

  @android @fails
  Scenario: A Flutter dialog is not no alert
    Fails with: The alert did not go
    Given the phone shows flutter-dialog.xml
    Then I do not see an alert

  @android @fails
  Scenario: The screen behind a Flutter dialog proves no absence
    Fails with: An alert covers the app: "Empty the bin
    Given the phone shows flutter-dialog.xml
    Then I do not see the text "New note"

  @android
  Scenario: A Flutter field has its label in its hint
    Given the phone shows flutter-dialog.xml
    When I fill "textbox(Reason)" with "Full"
    Then "field" has the value "Full"

  @android @fails
  Scenario: A dialog's disabled button accepts nothing
    Fails with: is disabled
    Given the phone shows flutter-dialog.xml
    When I accept the alert

  @ios
  Scenario: A SwiftUI toggle is tapped on its knob
    Given the phone shows swiftui-form.xml
    When I check "sync"
    Then the phone took one tap, inside 326,207 and 377,238
    And I see 1 of "switch"
    And I see "textbox(Folder)"
    And I see the text "Sync failed"

  @ios @fails
  Scenario: A text view is text on the screen
    Fails with: was still visible
    Given the phone shows swiftui-form.xml
    Then I do not see the text "Sync failed"

  @ios @fails
  Scenario: A banner proves no absence
    Fails with: A notification banner hides the app
    Given the phone shows ios-banner.xml
    Then I do not see the text "Sync failed"
