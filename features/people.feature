@back-end @people
Feature: A learner and a tutor chat
  Each has a session of their own, on any platform.

  Scenario Outline: The tutor answers on <theirs>
    Given "Tutor" joins on "<theirs>"
    And I have done "login.sign in" with "${data.users.learner.email}", "${data.users.learner.password}"
    And I do "chat.enter" with "${unique}"
    And afterwards I send DELETE "api/rooms/${unique}"
    When I do "chat.say" with "How do you say tea?"
    And I act as "Tutor"
    And I have done "login.sign in" with "${data.users.tutor.email}", "${data.users.tutor.password}"
    And I do "chat.enter" with "${unique}"
    Then "chat.latest" has the text "Learner: How do you say tea?"
    When I act as myself
    And as "Tutor", I do "chat.say" with "Té"
    Then "chat.latest" has the text "Tutor: Té"

    @web
    Examples:
      | theirs |
      | web    |

    @android
    Examples:
      | theirs |
      | web    |
      | ios    |
