Feature: Finding by picture and by read text
  Each tap on a canvas adds a word to "hits". A picture's tap area is 8 points wide, and a tap outside one adds "miss".

  Background:
    Given I open the "pictures" page

  Scenario: A picture is tapped once, in its middle, and not its look-alike
    When I tap "orangeStar"
    Then "hits" has the text "Hits: star"
    And I do not see "greenStar"

  Scenario: A light phrase on a dark ground is read and tapped
    Then I read "Feed the dragon" on the screen
    And I do not read "Feed the horse" on the screen
    When I tap "phrase(Feed the dragon)"
    Then "hits" has the text "Hits: dragon"

  Scenario: An index or a container chooses among equal candidates
    When I tap "secondHouse"
    And I tap "houseIn(upper)"
    And I tap "gateIn(lower)"
    Then "hits" has the text "Hits: lower-house upper-house lower-gate"

  Scenario: A field is found by reading its hint, and filled
    When I fill "nickname" with "Robin"
    Then "echo" has the text "Echo: Robin"

  @fails
  Scenario: Equal pictures are several matches
    Fails with: pictures.house still had 2 visible matches
    When I tap "house"

  @fails
  Scenario: An absent picture is not tapped, and its best candidate is named
    Fails with: pictures.greenStar did not appear
    Fails with: best candidate
    When I tap "greenStar"

  @fails
  Scenario: A picture that stays is not gone
    Fails with: pictures.orangeStar was still visible
    Then I do not see "orangeStar"

  @fails
  Scenario: A phrase outside the container is not read
    Fails with: pictures.dragonAbove did not appear
    When I tap "dragonAbove"

  @fails
  Scenario: A phrase that is not there is not read
    Fails with: Feed the horse. did not appear
    Then I read "Feed the horse" on the screen

  @fails
  Scenario: A phrase that stays is still read
    Fails with: Feed the dragon. was still visible
    Then I do not read "Feed the dragon" on the screen
