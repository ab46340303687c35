@android
Feature: What Android's driver hides or gets wrong
  The phone here is a real one to the driver, and no emulator. The "patience" page would dismiss a "Wait" button.

  Background:
    Given I open the "quirks" page

  Scenario: A toast is caught though the app stays busy for longer than the server keeps it
    When I tap "slow"
    Then I see the toast "Sent at last"

  Scenario: The same toast comes twice
    When I tap "toast"
    Then I see the toast "Stored"
    When I tap "toast"
    Then I see the toast "Stored"

  Scenario: A scenario changes the place, a file and a slider
    When I tap "keep"
    And I push the file "profiles/android.yaml" to "/sdcard/kept.txt"
    And I set the location to "-33.8568, 2.2945"
    And I set "level" to "4"
    Then "title" contains the text "place=-33.8568,2.2945, level=4, file=platform"
    When I open the notifications

  Scenario: The next finds them put back
    Then "title" has the text "place=none, level=3, file=old."

  @fails
  Scenario: The toast of an earlier tap does not count
    Fails with: the toast "Stored" did not appear
    When I tap "toast"
    Then I see the toast "Stored"
    When I tap "idle"
    Then I see the toast "Stored"

  @fails
  Scenario: Nor does one that no step has checked
    Fails with: the toast "Stored" did not appear
    When I tap "toast"
    And I tap "idle"
    Then I see the toast "Stored"

  @fails
  Scenario: A dialog about a hang is not dismissed
    Fails with: an app is not responding: "Test isn't responding"
    When I tap "hang"
    And I tap "idle"

  @fails
  Scenario: A dialog about a crash is no alert to accept
    Fails with: an app has crashed: "Test keeps stopping"
    When I tap "crash"
    And I accept the alert

  @fails
  Scenario: A hang proves no absence
    Fails with: is not responding
    When I tap "hang"
    Then I do not see "idle"

  @fails
  Scenario: A slider stops at its end
    Fails with: set to 9, and stopped at 5
    When I set "level" to "9"

  @fails
  Scenario: A Spinner names its options
    Fails with: has no option "Rome". It has "Oslo", "Lima"
    When I choose "Rome" from "town"

  @fails
  Scenario: A permission that the app does not ask for
    Fails with: does not ask for android.permission.READ_CONTACTS
    When I grant the permission "contacts"

  @fails
  Scenario: A permission that cannot be changed
    Fails with: did not revoke android.permission.INTERNET
    When I revoke the permission "INTERNET"

  @fails
  Scenario: An app of the system stays
    Fails with: did not remove com.android.settings
    When I remove the app "com.android.settings"

  @fails
  Scenario: A path that the phone's shell would split
    Fails with: cannot handle the path "/sdcard/kept.txt too"
    When I push the file "profiles/android.yaml" to "/sdcard/kept.txt too"

  @fails
  Scenario: The app under test stays when there is no file to put it back from
    Fails with: could not be installed again
    When I remove the app "com.example.test"
