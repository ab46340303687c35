/** Lingua, the demo app, as the simulated phones run it. */
import type { Action, Actions, AppModel, NodeModel, ScreenModel } from '../phone/model/app-model'
import { accounts } from './accounts'
import { boardSize, gameShapes, newGame } from './game'
import { lessonTitles } from './lessons'

export function lingua({ brokenLogin = false } = {}): AppModel {
  const signedInOnly = (screen: string): Actions => ({
    if: 'signedIn',
    then: screen === 'home' ? goHome : [goHome, { go: screen }],
    else: goToStart,
  })
  return {
    id: 'com.example.lingua',
    name: 'Lingua',
    state: {
      email: '',
      password: '',
      refused: false,
      lesson: 0,
      lessonTitle: '',
      draftName: '',
      ...{ room: '', message: '', latest: '', unsent: false },
      brokenLogin,
      ...newGame,
    },
    stored: {
      server: '',
      signedIn: false,
      displayName: '',
      reminder: false,
      lessonsDone: 0,
      ...Object.fromEntries(lessonTitles.map((_, i) => [`done.${i + 1}`, false])),
    },
    launch: signedInOnly('home'),
    links: {
      'lingua://start': goToStart,
      'lingua://login': [goToStart, { go: 'email' }],
      'lingua://home': signedInOnly('home'),
      'lingua://lessons': signedInOnly('lessons'),
      'lingua://settings': signedInOnly('settings'),
      'lingua://chat': signedInOnly('chat'),
      'lingua://game': { go: 'game' },
    },
    screens: {
      ...loginScreens(),
      ...learningScreens(),
      settings: settingsScreen(),
      chat: chatScreen(),
      game: gameScreen(signedInOnly('home')),
    },
  }
}

const goHome: Action = { go: 'home', root: true }
const goToStart: Action = { go: 'start', root: true }

function loginScreens(): Record<string, ScreenModel> {
  const signIn = (displayName: string): Action => ({ set: { signedIn: true, displayName } })
  const answer = accounts.reduce<Action>(
    (otherwise, { email, password, displayName }) => ({
      if: [`email=${email}`, `password=${password}`, '!brokenLogin'],
      then: [signIn(displayName), { if: 'platform=ios', then: { go: 'reminders', root: true }, else: goHome }],
      else: otherwise,
    }),
    { set: { refused: true } },
  )
  const email: NodeModel = { kind: 'field', ...ids('email_field'), hint: 'Email', bind: 'email' }
  const passwordAndSubmit: NodeModel[] = [
    { kind: 'field', ...ids('password_field'), hint: 'Password', bind: 'password', password: true },
    {
      ...button('submit_button', 'Log in', [{ set: { refused: false } }, { after: 150, do: answer }]),
      enabledWhen: ['email', 'password'],
    },
    { ...label('login_error', 'Invalid email or password.'), when: 'refused', color: '#f6b4ae', height: 48 },
  ]
  return {
    start: {
      nodes: [
        { kind: 'image', ...ids('logo'), label: 'Lingua logo' },
        label('start_title', 'Lingua'),
        label('tagline', 'Learn a language in five minutes a day'),
        button('login_button', 'Log in', { go: 'choice' }),
      ],
    },
    choice: {
      nodes: [
        label('choice_title', 'How would you like to continue?'),
        button('email_button', 'Continue with email', { go: 'email' }),
        button('guest_button', 'Continue as guest', [signIn('Guest'), goHome]),
      ],
    },
    email: {
      open: { set: { email: '', password: '', refused: false } },
      nodes: [email, ...passwordAndSubmit],
      android: { nodes: [email, { ...button('next_button', 'Next', { go: 'password' }), enabledWhen: 'email' }] },
    },
    password: { nodes: passwordAndSubmit },
    reminders: {
      nodes: [
        label('reminders_title', 'Turn on daily reminders?'),
        { kind: 'button', text: 'Turn on', tap: [{ set: { reminder: true } }, goHome] },
        { kind: 'button', text: 'Not now', tap: goHome },
      ],
    },
  }
}

function learningScreens(): Record<string, ScreenModel> {
  const rows = lessonTitles.map((title, i): NodeModel => {
    const lessonTitle = `Lesson ${i + 1}: ${title}`
    return {
      kind: 'row',
      ...ids('lesson_row'),
      tap: [{ set: { lesson: i + 1, lessonTitle } }, { go: 'lesson' }],
      children: [{ kind: 'label', text: lessonTitle, android: { id: 'lesson_name' } }],
    }
  })
  const countOnce: Action = {
    if: '!done.{lesson}',
    then: [{ set: { 'done.{lesson}': true } }, { increment: 'lessonsDone' }],
  }
  return {
    home: {
      nodes: [
        label('greeting', 'Welcome, {displayName}'),
        label('progress', `{lessonsDone} of ${lessonTitles.length} lessons done`),
        button('lessons_button', 'Lessons', { go: 'lessons' }),
        button('settings_button', 'Settings', { go: 'settings' }),
        button('game_button', 'Word game', { go: 'game' }),
      ],
    },
    lessons: {
      nodes: [
        label('lessons_title', 'Lessons'),
        { kind: 'list', ...ids('lesson_list'), children: rows },
        button('home_button', 'Home', goHome),
      ],
    },
    lesson: {
      nodes: [label('lesson_title', '{lessonTitle}'), button('done_button', 'Mark as done', [countOnce, goHome])],
    },
  }
}

function settingsScreen(): ScreenModel {
  const save: Actions = [{ set: { displayName: '{draftName}' } }, { toast: 'Saved' }]
  return {
    open: { set: { draftName: '{displayName}' } },
    nodes: [
      label('settings_title', 'Settings'),
      { kind: 'field', ...ids('display_name_field'), hint: 'Display name', bind: 'draftName' },
      { kind: 'switch', ...ids('reminder_switch'), text: 'Daily reminder', bind: 'reminder' },
      button('home_button', 'Home', goHome),
      button('logout_button', 'Log out', [{ set: { signedIn: false } }, goToStart]),
      { ...button('save_button', 'Save', save), at: [16, 772, 358, 48] },
    ],
  }
}

function chatScreen(): ScreenModel {
  const refresh: Action = { request: 'GET /api/rooms/{room}', then: { set: { latest: '{response.latest}' } } }
  const send: Action = {
    request: 'POST /api/rooms/{room}',
    json: { from: '{displayName}', text: '{message}' },
    then: { set: { message: '', unsent: false } },
    else: { set: { unsent: true } },
  }
  return {
    open: [
      { set: { room: '', message: '', latest: '', unsent: false } },
      { every: 200, do: { if: 'room', then: refresh } },
    ],
    nodes: [
      label('chat_title', 'Chat'),
      { kind: 'field', ...ids('room_field'), hint: 'Room', bind: 'room' },
      { ...label('latest', '{latest}'), when: 'latest' },
      { kind: 'field', ...ids('message_field'), hint: 'Message', bind: 'message' },
      button('send_button', 'Send', send),
      { ...label('chat_error', 'Your message was not sent.'), when: 'unsent', color: '#f6b4ae', height: 48 },
    ],
  }
}

function gameScreen(leave: Actions): ScreenModel {
  return {
    open: { set: newGame },
    nodes: [
      label('game_title', 'Word game'),
      { kind: 'canvas', ...ids('board'), ...boardSize, shapes: gameShapes() },
      button('home_button', 'Home', leave),
    ],
  }
}

function label(id: string, text: string): NodeModel {
  return { kind: 'label', ...ids(id), text }
}

function button(id: string, text: string, tap: Actions): NodeModel {
  return { kind: 'button', ...ids(id), text, tap }
}

/** `login_button` on Android is `loginButton` on iOS. */
function ids(id: string): Pick<NodeModel, 'id' | 'ios'> {
  return { id, ios: { id: id.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()) } }
}
