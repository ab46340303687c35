Feature: Choosing among matches

  Background:
    Given I open the "matches" page

  Scenario: Hidden matches do not count
    When I tap "twin"
    Then "chosen" has the text "Chosen: shown twin"
    And I do not see "ghost"
    And I do not see the text "Ghost"

  Scenario: Several matches are enough to be seen, and an index chooses one
    Then I see "remove"
    When I tap "second"
    Then "chosen" has the text "Chosen: Home"
    And I do not see "third"

  Scenario: A container chooses one, and takes parameters
    When I tap "removeIn(home)"
    Then "chosen" has the text "Chosen: Home"
    When I tap "removeIn(work)"
    Then "chosen" has the text "Chosen: Work"
    And I do not see "shareInWork"

  Scenario: Containers that look alike are told apart
    When I tap "removeInCard(home)"
    Then "chosen" has the text "Chosen: Home"
    When I tap "removeInCard(work)"
    Then "chosen" has the text "Chosen: Work"
    When I tap "removeInSecondCard"
    Then "chosen" has the text "Chosen: Home"

  Scenario: The strategies that all platforms share
    When I tap "byTestId"
    Then "chosen" has the text "Chosen: Share"
    When I tap "byLabel"
    Then "chosen" has the text "Chosen: Close"
    When I tap "byPart"
    Then "chosen" has the text "Chosen: Share"
    When I tap "byRole(Close it)"
    Then "chosen" has the text "Chosen: Close"
    When I tap "byRole(Share)"
    Then "chosen" has the text "Chosen: Share"

  @fails
  Scenario: Several matches are listed
    Fails with: matches.remove still had 2 visible matches
    Fails with: index 0: .*"Remove".*\n +index 1: .*"Remove"
    When I tap "remove"

  @fails
  Scenario: A hidden button is not tapped
    Fails on android with: matches.ghost did not appear
    Fails on ios with: matches.ghost is there, but was still hidden
    Fails on web with: matches.ghost is there, but was still hidden
    When I tap "ghost"

  @fails
  Scenario: An index past the last match
    Fails with: has index 2, which counts from 0, and only 2 matches are visible
    Then I see "third"

  @fails
  Scenario: A missing container is named
    Fails with: It lies in matches.section\(school\), which is not on the screen
    When I tap "removeIn(school)"
