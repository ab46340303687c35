/** Routes that find, read and edit elements. */
import { drawScreenshot } from '../../model/screenshot'
import { centre } from '../../model/view'
import { describeElement, live, readAttribute } from '../attributes'
import { notFound, ServerError } from '../errors'
import { splitStatements } from '../find/java-calls'
import { findMatches, type Match, type Search } from '../find/strategies'
import { boundsOf, subtree } from '../hierarchy'
import { keyCodes, pressKey } from '../keys'
import type { Session } from '../session'
import { required, type Body, type Route, type Routes } from './route'

export const elementRoutes: Routes = {
  'POST /element': async (session, body) => {
    const [first] = await find(session, body, true)
    if (!first) throw notFound()
    return first
  },
  'POST /elements': (session, body) => find(session, body, false),
  'GET /element/active': async (session) => {
    await session.walk()
    return describe(session, focused(session))
  },
  'GET /element/*/text': onElement(({ node }) => readAttribute(node, 'text')),
  'GET /element/*/name': onElement(({ node }) => readAttribute(node, 'content-desc')),
  'GET /element/*/attribute/*': onElement(({ node }, _session, _body, [, name = '']) => readAttribute(node, name)),
  'GET /element/*/rect': onElement(({ node }) => boundsOf(live(node))),
  'GET /element/*/screenshot': onElement(async ({ node }, { phone }) =>
    (await drawScreenshot(phone.screen(), 1, boundsOf(live(node)))).toString('base64'),
  ),
  'POST /element/*/click': onElement(({ node }, session) => {
    session.phone.tap(centre(boundsOf(live(node))))
    session.phone.noteInput()
    return session.waitForIdle()
  }),
  'POST /element/*/clear': onElement((match, session) => void setText(session, match, ''), 2),
  'POST /element/*/value': onElement(async (match, session, body) => {
    // After `canSetProgress` it sets the text, and to append it reads the text first.
    await session.use(match, body.replace === true ? 1 : 2)
    sendKeys(match, session, body)
  }),
  'POST /keys': (session, body) => sendKeys(focused(session), session, body),
}

function onElement(work: (match: Match, session: Session, body: Body, params: string[]) => unknown, uses = 1): Route {
  return async (session, body, params) => {
    const match = await session.element(params[0] ?? '')
    await session.use(match, uses)
    return work(match, session, body, params)
  }
}

/** `BaseElement.toModel` fetches each attribute of the answer by itself. */
async function describe(session: Session, match: Match, search?: Search): Promise<object> {
  const answer = describeElement(session.remember(match, search), match.node, session.settings)
  await session.use(match, Object.keys(answer).length - 2)
  return answer
}

async function find(session: Session, body: Body, single: boolean): Promise<object[]> {
  const [strategy, selector] = [String(required(body, 'strategy')), String(required(body, 'selector'))]
  if (!body.context) await session.walk()
  try {
    const from = body.context ? await session.element(String(body.context)) : undefined
    const search = { strategy, selector, from, single }
    const { phone } = session
    const scrollsBefore = phone.scrolls
    const matches = findMatches(session, search).slice(0, single ? 1 : undefined)
    // A UiScrollable searches again after each swipe.
    for (let swipes = phone.scrolls - scrollsBefore; swipes > 0; swipes--) {
      phone.costs.charge('androidSwipes')
      await phone.costs.pay()
      phone.noteInput()
      await session.walk()
    }
    // `ByUiAutomatorFinder` asks for instance 0, 1 and so on until there is none, and each match is then fetched again.
    const lookups =
      strategy === '-android uiautomator' ? 2 * matches.length + (single ? 0 : splitStatements(selector).length) : 0
    for (let left = lookups; left > 0; left--) await session.walk()
    const answers = []
    for (const match of matches) answers.push(await describe(session, match, search))
    return answers
  } catch (error) {
    if (!single && error instanceof ServerError && error.code === 'no such element') return []
    throw error
  }
}

function focused(session: Session): Match {
  const nodes = session.hierarchy().windows.flatMap(subtree)
  const node = nodes.find(({ attributes }) => attributes.focused === 'true')
  if (!node) throw notFound()
  return { node }
}

/**
 * Sets the text through accessibility, so the field gets no focus and no keyboard comes. To append, the server reads
 * the text, clears the field, and drops what it read if some text is left. So it appends nothing to a field with a
 * hint, and appends to the bullets of a password field without one.
 */
function sendKeys(match: Match, session: Session, body: Body): void {
  const text = String(required(body, 'text'))
  const { attributes, view } = match.node
  if (view?.range) {
    // A SeekBar cuts a fraction off.
    if (session.phone.setValue(view, Math.trunc(Number(text)))) return
    throw new ServerError('invalid element state', `ACTION_SET_PROGRESS has failed for '${text}'`)
  }
  const kept = body.replace === true || attributes.hint ? '' : (attributes.text ?? '')
  if (!setText(session, match, kept + text)) {
    throw new ServerError('invalid element state', `Cannot set the element to '${text}': it takes no text`)
  }
  // A backslash and an "n", not a line break. The two characters stay in the field.
  if (text.endsWith('\\n')) pressKey(session.phone, keyCodes.enter)
}

function setText({ phone }: Session, { node }: Match, text: string): boolean {
  const { view } = live(node)
  // Flutter drops what is set on a field without the focus, and the action succeeds.
  if (view?.kind === 'field' && !view.focused && phone.screen().toolkit === 'flutter') return true
  return view !== undefined && phone.setText(view, text)
}
