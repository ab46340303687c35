@android @ios @web
Feature: The word game
  The game is a canvas with no elements inside. One cropped picture and the text on the screen are enough to play it.

  Scenario: A learner knows the Spanish for apple
    Given I open the "game" page
    When I tap "redApple"
    And I tap "word(la manzana)"
    Then I see "praise"
    And I read "You scored 20 of 20" on the screen
