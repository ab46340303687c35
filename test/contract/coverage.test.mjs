// Nothing is promised that the contract suite or the shop's does not observe.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { generateMessages } from '@cucumber/gherkin'
import { IdGenerator, SourceMediaType } from '@cucumber/messages'
import { createElement } from '../../dist/page/element.js'
import { api, app, browser, data, device, server } from '../../dist/page/handles.js'
import { Page } from '../../dist/page/page.js'
import { adapterFor } from '../../dist/platform/index.js'
import { abilityProblem } from '../../dist/platform/support.js'
import { written as spelled } from '../../dist/steps/listing.js'
import { argumentsOf, isCall, matchPhrase, phrases } from '../../dist/steps/phrases.js'
import { slots } from '../../dist/steps/slots.js'
import { readProfiles } from '../../dist/suite/profiles/read.js'
import { suite as shop } from '../backend/shop.mjs'
import { suite } from './contract.mjs'

const platforms = ['android', 'ios', 'web']
const english = phrases.filter(({ language }) => language === 'en')
const options = { includePickles: true, newId: IdGenerator.incrementing() }
const uses = filesIn('features')
  .flatMap((text) => generateMessages(text, '', SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_PLAIN, options))
  .flatMap(({ pickle }) => (pickle && !pickle.tags.some(({ name }) => name === '@fails') ? [pickle] : []))
  .flatMap(({ steps, tags }) => {
    const tagged = platforms.filter((platform) => tags.some(({ name }) => name === `@${platform}`))
    return steps.map(({ text }) => ({ ...matchPhrase(text), on: tagged.length > 0 ? tagged : platforms }))
  })

/** They need Apple's remote debugger, which the simulated iPhone lacks. The manual must say that they have not run. */
const unobserved = ['I switch to the web view (ios)', 'I switch to the native app (ios)']

test('each step is in a scenario that must pass, on each platform that can do it, and each phrase on some', () => {
  const profiles = readProfiles(shop, { REPOSITORY: '.', TIMEOUT: '1s', SITE: 'http://127.0.0.1:9/' })
  // test/cli/pause.test.mjs has the terminal that such a step needs.
  const unattended = english.filter(({ step }) => !step.needsTerminal)
  const missing = unattended.flatMap((phrase) => {
    const { step, text } = phrase
    const able = platforms.filter((name) => !(step.needs && abilityProblem(step.needs, profiles.get(name).profile)))
    const unseen = able.filter((name) => !uses.some((use) => use.phrase?.step === step && use.on.includes(name)))
    return uses.some((use) => use.phrase === phrase) ? unseen.map((name) => `${text} (${name})`) : [text]
  })
  assert.deepEqual(missing, unobserved)
  for (const ability of ['enterWebView', 'leaveWebView']) assert.match(adapterFor('ios').support[ability], /not run/)
})

test('each phrase has a Chinese twin, which means the same step with the same values, with or without spaces', () => {
  for (const phrase of english) {
    const [, twinText] = phrase.step.phrases.find(([text]) => text === phrase.text)
    const twin = phrases.find(
      ({ step, text, language }) => step === phrase.step && text === twinText && language === 'zh',
    )
    assert.match(spelled(twin?.text ?? '', 'zh').replace(/<[^>]*>/g, ''), /[\p{Script=Han}（]/u, phrase.text)
    assert.deepEqual(twin.slots.toSorted(), phrase.slots.toSorted(), phrase.text)
    for (const { given } of uses.filter((use) => use.phrase === phrase)) {
      const translated = Object.fromEntries(
        Object.entries(given).map(([name, texts]) => [name, inChinese(name, texts)]),
      )
      for (const template of [twin.text, twin.text.replaceAll(' ', '')]) {
        const text = template.replace(/\{(\w+)\}/g, (_, name) => written(name, translated[name], isCall(template)))
        assert.deepEqual(matchPhrase(text), { phrase: twin, given: translated }, text)
      }
    }
  }
})

test('no step of the suite fits two phrases', () => {
  for (const text of filesIn('features').flatMap((file) => file.match(/(?<=^ *(Given|When|Then|And) ).*/gm) ?? [])) {
    const fitting = phrases.filter(({ pattern }) => pattern.test(text))
    assert.ok(fitting.length <= 1, `${text}: ${fitting.map((phrase) => phrase.text).join(' | ')}`)
    const [phrase] = fitting
    assert.deepEqual(
      matchPhrase(text),
      phrase && { phrase, given: argumentsOf(phrase, phrase.pattern.exec(text).slice(1)) },
    )
  }
})

test('each method of Element, Page, and the handles such as app is called by a step', () => {
  const code = filesIn('step-definitions').join('\n')
  const own = [...Object.keys(createElement({}, {})), ...Object.getOwnPropertyNames(Page.prototype)].map(
    (name) => `.${name}(`,
  )
  const handles = Object.entries({ api, app, device, browser, data, server }).flatMap(([name, handle]) =>
    Object.keys(handle).map((method) => `${name}.${method}(`),
  )
  // A pause needs a terminal, which test/cli/pause.test.mjs has.
  const exempt = ['.constructor(', '.pauseForALook(']
  assert.deepEqual(
    [...own, ...handles].filter((call) => !exempt.includes(call) && !code.includes(call)),
    [],
  )
})

function inChinese(name, texts) {
  const choice = Object.values(slots[name].choices ?? {}).find(({ en }) => en.includes(texts[0]))
  return choice ? [choice.zh[0]] : texts
}

function written(name, texts, inCall) {
  if (slots[name].form === 'bare' || (inCall && name === 'method')) return texts[0]
  return texts.map((text) => `"${text.replaceAll('"', '\\"')}"`).join('、')
}

function filesIn(folder) {
  return [suite, shop].flatMap((root) =>
    readdirSync(join(root, folder)).map((file) => readFileSync(join(root, folder, file), 'utf8')),
  )
}
